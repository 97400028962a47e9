import type { ReactElement } from "react";
import type { Request } from "../reports/report";
import { isSet } from "../formulas/settings";
import { Chart } from "../session/chart";
import { TableNotes } from "../controls/feedback";
import { Preview } from "../session/preview";
import { Fold, Meaning, Remark } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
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
          <ResultTable label="Specification tests" table={tests} columns={["Test", "Null", "p"]} />
          <TableNotes table={tests} />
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
        const gmm = gmmSentence(summary);
        return (
          <>
            <ResultTable label="Estimates" table={estimates} columns={SHOWN_COLUMNS} />
            {combinations && <ResultTable label="Combinations" table={combinations} columns={SHOWN_COLUMNS} />}
            {gmm && <Meaning>{gmm}</Meaning>}
            <Meaning>{regressionSentence(estimates, String(settings.y))}</Meaning>
            <TableNotes table={combinations ? [...estimates, ...combinations.slice(1)] : estimates} />
            {hasTests(settings) && (
              <Fold title="Specification tests">
                <Tests request={request} />
              </Fold>
            )}
            <Fold title="Chart">
              <Chart name="regression" source={{ formula: request.name, table: estimates, settings }} />
            </Fold>
            <Fold title="Summary">
              <ResultTable label="Summary" table={summary} mostRows={summary.length} />
            </Fold>
          </>
        );
      }}
    </Preview>
  );
}
