import type { ReactElement } from "react";
import { declarationOf } from "../../src/formulas/catalogue";
import { Message } from "../controls/feedback";
import { Section } from "../controls/layout";
import { Fields } from "../fields/fields";
import { fieldsOf, without } from "../formulas/settings";
import { Chart } from "../session/chart";
import { InsertBar } from "../session/insert-bar";
import { Preview } from "../session/preview";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { DATA_CHOICES } from "./choices";
import { bandsReport } from "./reports";

export function QuantilesTask(): ReactElement {
  const { project, data } = useProject();
  const { keys } = project;
  const [{ bands }, change] = useChoices(DATA_CHOICES);
  const report = bandsReport(bands, keys, data.columns);
  const results = useResults(report.tables);
  if (!keys.time) return <Message intent="info">This needs a time column. Choose it above.</Message>;
  return (
    <>
      <Section title="Quantiles over time">
        <Fields
          fields={without(fieldsOf(declarationOf("PANEL.BANDS")), ["time"])}
          settings={bands}
          onChange={(settings) => change({ bands: { ...bands, ...settings } })}
        />
        <Preview results={results}>
          {([{ table }]) => (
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
