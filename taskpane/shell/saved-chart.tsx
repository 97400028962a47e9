import { type ReactElement, useEffect, useState } from "react";
import type { FormulaCell } from "../../workbook/workbook";
import { type ChartSource, type ChartStyle, readChartStyle, ResultChart, saveChartStyle } from "../charts";
import { ActionOutcome } from "../controls/feedback";
import { useSession } from "../session/session";
import { useAction } from "../controls/use-action";

/** The chart of a result on a sheet. Its options are read from the workbook once, and saved after each finished edit. */
export function SavedChart({ cell, source }: { cell: FormulaCell; source: ChartSource }): ReactElement {
  const { workbook } = useSession();
  const [style, setStyle] = useState<ChartStyle>();
  const action = useAction();
  // eslint-disable-next-line react-hooks/exhaustive-deps -- Reading again would undo an edit that is under way.
  useEffect(() => void action.run(() => readChartStyle(workbook, cell, source).then(setStyle)), []);
  const save = (settled: ChartStyle): void => void action.run(() => saveChartStyle(workbook, cell, source, settled));
  return (
    <>
      {(style || action.outcome) && (
        <ResultChart source={source} style={style} onStyleChange={setStyle} onStyleSettle={save} />
      )}
      <ActionOutcome action={action} />
    </>
  );
}
