import type { ReactElement } from "react";
import { ResultNotes } from "../controls/feedback";
import { Fold, Remark } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { Chart } from "../session/chart";
import { Preview } from "../session/preview";
import { useResults } from "../session/use-results";
import type { LpDesign } from "./design";
import { lpTables, offers } from "./report";

function Tests({ design }: { design: LpDesign }): ReactElement {
  return (
    <Preview results={useResults([lpTables(design).tests])}>
      {([tests]) => (
        <>
          <Remark>
            A small Sup-t p says that the response differs from zero at some horizon, or that the states differ.
          </Remark>
          <ResultTable label="Tests" table={tests.table} columns={["Response", "State", "Average", "SE", "Sup-t p"]} />
          <ResultNotes of={tests} />
        </>
      )}
    </Preview>
  );
}

function Shares({ design }: { design: LpDesign }): ReactElement {
  return (
    <Preview results={useResults([lpTables(design).variance])}>
      {([shares]) => (
        <>
          <Chart name="variance" source={{ ...shares, formula: design.declaration.name, show: "variance" }} />
          <ResultNotes of={shares} />
          <Remark>To put this on the sheet, choose variance as the further table, under More options.</Remark>
        </>
      )}
    </Preview>
  );
}

/** The tests and the variance shares, where the design has them. Each is computed once it is unfolded. */
export function WholeResponse({ design }: { design: LpDesign }): ReactElement {
  const { tests, variance } = lpTables(design);
  return (
    <>
      {offers(design, "tests") && (
        <Fold title={tests.heading}>
          <Tests design={design} />
        </Fold>
      )}
      {offers(design, "variance") && (
        <Fold title={variance.heading}>
          <Shares design={design} />
        </Fold>
      )}
    </>
  );
}
