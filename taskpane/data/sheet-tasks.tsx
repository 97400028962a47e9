import type { ReactElement } from "react";
import { profileRange } from "../../src/data/profile";
import { declarationOf } from "../../src/formulas/catalogue";
import type { Inserted } from "../reports/insert";
import { guessProject } from "../state/project";
import { fieldsOf, without } from "../state/settings";
import { Chart } from "../ui/chart";
import { Message, Preview, TableNotes } from "../ui/feedback";
import { Fields } from "../ui/fields";
import { InsertBar } from "../ui/insert-bar";
import { Fold, Meaning, Remark, Section } from "../ui/layout";
import { ResultTable } from "../ui/result-table";
import { useChoices, useProject } from "../ui/session";
import { useResults } from "../ui/use-results";
import { bandsReport, regressionFields, regressionReport, reshapeReport } from "./reports";
import { regressionSentence } from "./sentences";

const NEEDS_PANEL = <Message intent="info">This needs a panel. Choose its unit and time columns above.</Message>;

export function RegressionTask(): ReactElement {
  const { keys } = useProject().project;
  const [{ regression }, change] = useChoices("data");
  const report = regressionReport(regression, keys);
  const results = useResults(report.tables.slice(0, 2));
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
          {([estimates, summary]) => (
            <>
              <Meaning>{regressionSentence(estimates, String(regression.y))}</Meaning>
              <ResultTable label="Estimates" table={estimates} columns={["Term", "Estimate", "SE", "p"]} />
              <TableNotes table={estimates} />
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

const ROWS_IN_PREVIEW = 6;

export function ReshapeTask(): ReactElement {
  const { open } = useProject();
  const [{ reshape }, change] = useChoices("data");
  const report = reshapeReport(reshape);
  const results = useResults(report.tables);
  const takeAsData = ({ sheet, anchors: [anchor], results: [range = []] }: Inserted): void => {
    const area = { sheet, ...anchor, rows: range.length, columns: range[0].length };
    open(guessProject({ ...profileRange(range), source: { area }, range }), "Data");
  };
  return (
    <>
      <Section title="Reshape to long form">
        <Remark>Insert puts the long table on a new sheet, and takes it as the data. Your table stays as it is.</Remark>
        <Fields
          fields={fieldsOf(declarationOf("PANEL.LONG"))}
          settings={reshape}
          unfolded
          onChange={(settings) => change({ reshape: { ...reshape, ...settings } })}
        />
        <Preview results={results}>
          {([table]) => <ResultTable label="Long form" table={table} mostRows={ROWS_IN_PREVIEW} />}
        </Preview>
      </Section>
      <InsertBar report={report} onInserted={takeAsData} />
    </>
  );
}
