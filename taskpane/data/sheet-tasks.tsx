import type { ReactElement } from "react";
import { declarationOf } from "../../src/formulas/catalogue";
import { isSet, fieldsOf, without } from "../state/settings";
import { Chart } from "../ui/chart";
import { Message, Preview, TableNotes } from "../ui/feedback";
import { Fields } from "../ui/fields";
import { InsertBar } from "../ui/insert-bar";
import { Fold, Meaning, Section } from "../ui/layout";
import { ResultTable } from "../ui/result-table";
import { useChoices, useProject } from "../ui/session";
import { useResults } from "../ui/use-results";
import { bandsReport, regressionFields, regressionReport } from "./reports";
import { regressionSentence } from "./sentences";

const NEEDS_PANEL = <Message intent="info">This needs a panel. Choose its unit and time columns above.</Message>;

const SHOWN_COLUMNS = ["Term", "Estimate", "SE", "p"];

export function RegressionTask(): ReactElement {
  const { keys } = useProject().project;
  const [{ regression }, change] = useChoices("data");
  const report = regressionReport(regression, keys);
  const results = useResults(report.tables.slice(0, isSet(regression.combine) ? 3 : 2));
  if (!keys.unit || !keys.time) return NEEDS_PANEL;
  return (
    <>
      <Section title="Panel regression">
        <Fields
          fields={without(regressionFields(regression), Object.keys(keys))}
          settings={regression}
          onChange={(settings) => change({ regression: { ...regression, ...settings } })}
        />
      </Section>
      <Section title="Estimates">
        <Preview results={results}>
          {([estimates, summary, combinations]) => (
            <>
              <Meaning>{regressionSentence(estimates, String(regression.y))}</Meaning>
              <ResultTable label="Estimates" table={estimates} columns={SHOWN_COLUMNS} />
              {combinations && <ResultTable label="Combinations" table={combinations} columns={SHOWN_COLUMNS} />}
              <TableNotes table={combinations ? [...estimates, ...combinations.slice(1)] : estimates} />
              <Fold title="Chart">
                <Chart name="regression" source={{ formula: "PANEL.REGRESS", table: estimates }} />
              </Fold>
              <Fold title="Summary">
                <ResultTable label="Summary" table={summary} mostRows={summary.length} />
              </Fold>
            </>
          )}
        </Preview>
      </Section>
      <InsertBar report={report} />
    </>
  );
}

export function QuantilesTask(): ReactElement {
  const { keys } = useProject().project;
  const [{ bands }, change] = useChoices("data");
  const report = bandsReport(bands, keys);
  const results = useResults(report.tables);
  if (!keys.time) return NEEDS_PANEL;
  return (
    <>
      <Section title="Quantiles over time">
        <Fields
          fields={without(fieldsOf(declarationOf("PANEL.BANDS")), ["time"])}
          settings={bands}
          onChange={(settings) => change({ bands: { ...bands, ...settings } })}
        />
        <Preview results={results}>
          {([table]) => (
            <Chart
              name="quantiles"
              source={{ formula: "PANEL.BANDS", table, names: { values: String(bands.values) } }}
            />
          )}
        </Preview>
      </Section>
      <InsertBar report={report} />
    </>
  );
}
