import { Button, makeStyles, Spinner, Text, tokens } from "@fluentui/react-components";
import { ChevronDown16Regular, ChevronRight16Regular } from "@fluentui/react-icons";
import { type ReactElement, useCallback, useEffect, useRef, useState } from "react";
import { calledFunction } from "../../workbook/formula-text";
import type { FormulaCell } from "../../workbook/workbook";
import { canChart, type ChartSource, type ChartStyle, readChartStyle, ResultChart, saveChartStyle } from "../charts";
import { Boundary } from "../controls/boundary";
import { ActionOutcome, Message, ResultNotes } from "../controls/feedback";
import { Row } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { useAction } from "../controls/use-action";
import { PaperTable } from "../paper/paper-table";
import { addressOf } from "../results/formula-cells";
import { ReopenButton } from "../session/reopen-button";
import { useSession } from "../session/session";
import { useWatched } from "../session/use-watched";
import { type SelectedResult, selectedResult } from "./selected";

const useStyles = makeStyles({
  card: {
    display: "flex",
    flexDirection: "column",
    rowGap: tokens.spacingVerticalS,
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    borderBottom: `4px solid ${tokens.colorNeutralBackground5}`,
  },
  toggle: { justifyContent: "flex-start", paddingLeft: 0, textAlign: "left" },
  name: { whiteSpace: "nowrap" },
  place: { marginLeft: tokens.spacingHorizontalS, color: tokens.colorNeutralForeground3 },
});

const MOST_COLUMNS = 8;

/** The chart of a result on a sheet. Its options are read from the workbook once, and saved after each finished edit. */
function SavedChart({ cell, source }: { cell: FormulaCell; source: ChartSource }): ReactElement {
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

function Content({ result: { cell, source } }: { result: SelectedResult }): ReactElement {
  if (cell.status === "error") return <Message intent="error">{cell.message}</Message>;
  if (!source) return <Spinner size="tiny" label="Calculating…" />;
  const { table, formula, show } = source;
  if (table[0][0] === "Term" && (formula === "PANEL.TABLE" || show === "paper")) return <PaperTable table={table} />;
  return (
    <>
      {canChart(source) ? (
        <SavedChart cell={cell} source={source} />
      ) : (
        <ResultTable label="Result" table={table.map((row) => row.slice(0, MOST_COLUMNS))} />
      )}
      <ResultNotes of={source} />
    </>
  );
}

/** The chart or the message of the result that holds the selection. It folds when the user turns to other work. */
export function SelectedResultCard({ tab }: { tab: string }): ReactElement | null {
  const styles = useStyles();
  const { workbook, engine, project } = useSession();
  const read = useCallback(
    (before: SelectedResult | undefined, hasCalculated: boolean) =>
      selectedResult({ workbook, engine }, before, hasCalculated),
    [workbook, engine],
  );
  const { value: result } = useWatched<SelectedResult | undefined>(workbook, read);
  const action = useAction(result?.cell.formula);
  const [isOpen, setOpen] = useState(true);
  const card = useRef<HTMLElement>(null);
  const selection = result?.selection;

  useEffect(() => setOpen(false), [tab, project?.source]);
  useEffect(() => {
    setOpen(true);
    card.current?.parentElement?.scrollTo({ top: 0 });
  }, [selection]);

  if (!result) return null;
  const { cell } = result;
  return (
    <section ref={card} className={styles.card} aria-label="Selected result">
      <Button
        appearance="transparent"
        className={styles.toggle}
        icon={isOpen ? <ChevronDown16Regular /> : <ChevronRight16Regular />}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <span className={styles.name}>{calledFunction(cell.formula)}</span>{" "}
        <Text className={styles.place}>{addressOf(cell)}</Text>
      </Button>
      {isOpen && (
        <Boundary key={addressOf(cell)}>
          <Content result={result} />
          <Row>
            <ReopenButton cell={cell} action={action} />
          </Row>
          <ActionOutcome action={action} />
        </Boundary>
      )}
    </section>
  );
}
