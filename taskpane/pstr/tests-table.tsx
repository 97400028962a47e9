import type { ReactElement } from "react";
import type { Table } from "../../src/base/cells";
import { Fold } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { decidingP } from "./sentences";
const LABELS = ["Variable", "Test", "Order", "m", "r", "BIC"];
const CONVENTIONAL = ["Own-slopes p", "WB p", "LM", "LM p", "F", "F p", "HAC", "HAC p", "LR p"];

/** Each test with the one p-value to read, and folded under it the conventional ones that a referee will ask for. */
export function TestsTable({ label, table }: { label: string; table: Table }): ReactElement {
  const labels = LABELS.filter((name) => table[0].includes(name));
  const main = decidingP(table);
  return (
    <>
      <ResultTable label={label} table={table} columns={[...labels, main]} />
      <Fold title="With the conventional p-values">
        <ResultTable
          label={`${label}, in full`}
          table={table}
          columns={[...new Set([...labels, main, ...CONVENTIONAL])]}
        />
      </Fold>
    </>
  );
}
