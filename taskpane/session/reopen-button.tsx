import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { readSheetStyles } from "../charts";
import { addressOf } from "../results/formula-cells";
import type { FormulaCell } from "../../workbook/workbook";
import { useSession } from "./session";
import type { Action } from "../controls/use-action";

export function ReopenButton({ cell, action }: { cell: FormulaCell; action: Action }): ReactElement {
  const { workbook, wizards, projects, open } = useSession();
  const reopenIt = async (): Promise<void> => {
    const { reopen } = await import("../state/reopen");
    const { project, tab } = await reopen(wizards, workbook, cell, projects);
    open({ ...project, styles: { ...project.styles, ...(await readSheetStyles(workbook, cell.sheet)) } }, tab);
  };
  return (
    <Button size="small" aria-label={`Open in wizard: ${addressOf(cell)}`} onClick={() => action.run(reopenIt)}>
      Open in wizard
    </Button>
  );
}
