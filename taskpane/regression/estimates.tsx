import type { ReactElement } from "react";
import { ResultNotes } from "../controls/feedback";
import { Fold, Meaning, Remark } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { isSet } from "../formulas/settings";
import type { Request } from "../reports/report";
import { Chart } from "../session/chart";
import { Preview } from "../session/preview";
import { useResults } from "../session/use-results";
import { hasTests } from "./report";
import { gmmSentence, regressionSentence } from "./sentences";

const SHOWN_COLUMNS = ["Term", "Estimate", "SE", "p"];

const showing = (request: Request, show: string): Request => ({ ...request, fixed: { show } });

function Tests({ request }: { request: Request }): ReactElement {
  return (
    <Preview results={useResults([showing(request, "tests")])}>
      {([tests]) => (
        <>
          <Remark>A small p rejects the null.</Remark>
          <ResultTable label="Specification tests" table={tests.table} columns={["Test", "Null", "p"]} />
          <ResultNotes of={tests} />
        </>
      )}
    </Preview>
  );
}

/** One model's results. */
export function Estimates({ request }: { request: Request }): ReactElement {
  const { settings } = request.groups[0];
  const others = ["summary", ...(isSet(settings.combine) ? ["combinations"] : [])];
  return (
    <Preview results={useResults([request, ...others.map((show) => showing(request, show))])}>
      {([estimates, summary, combinations]) => {
        const gmm = gmmSentence(summary.table);
        return (
          <>
            <ResultTable label="Estimates" table={estimates.table} columns={SHOWN_COLUMNS} />
            {combinations && <ResultTable label="Combinations" table={combinations.table} columns={SHOWN_COLUMNS} />}
            {gmm && <Meaning>{gmm}</Meaning>}
            <Meaning>{regressionSentence(estimates.table, String(settings.y))}</Meaning>
            <ResultNotes of={combinations ? [estimates, combinations] : estimates} />
            {hasTests(settings) && (
              <Fold title="Specification tests">
                <Tests request={request} />
              </Fold>
            )}
            <Fold title="Chart">
              <Chart name="regression" source={{ ...estimates, formula: request.name, settings }} />
            </Fold>
            <Fold title="Summary">
              <ResultTable label="Summary" table={summary.table} mostRows={summary.table.length} />
            </Fold>
          </>
        );
      }}
    </Preview>
  );
}
