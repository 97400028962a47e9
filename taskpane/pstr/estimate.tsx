import type { ReactElement } from "react";
import type { ReportTable } from "../reports/report";
import { isSet } from "../state/settings";
import { Chart } from "../ui/chart";
import { Choice, Question, Toggle } from "../ui/choice";
import { Message, Preview, TableNotes } from "../ui/feedback";
import { Fields } from "../ui/fields";
import { Meaning, Section } from "../ui/layout";
import { ResultTable } from "../ui/result-table";
import { useResults } from "../ui/use-results";
import { estimateSentence, thresholdSentence } from "./sentences";
import { usePstr } from "./use-pstr";

const FORMS = [
  ["smooth", "Smoothly"],
  ["threshold", "At a threshold"],
] as const;

const CHARTS = ["coefficients", "transition", "response", "target"] as const;
const GRIDS = { coefficients: "curves", transition: "curves", response: "surfaces", target: "criterion" } as const;

function Estimates(): ReactElement {
  const { choices, tables } = usePstr();
  const { q, level } = tables.estimates.groups[1].settings;
  return (
    <Preview results={useResults([tables.estimates])}>
      {([table]) => (
        <>
          <Meaning>
            {choices.form === "smooth"
              ? estimateSentence(table, String(q))
              : thresholdSentence(table, String(q), Number(level))}
          </Meaning>
          <TableNotes table={table} />
          <ResultTable label="Estimates" table={table} columns={["Part", "Term", "Estimate", "SE", "p"]} />
        </>
      )}
    </Preview>
  );
}

function ChartOf({ table }: { table: ReportTable }): ReactElement {
  const { y, q } = usePstr().choices.model;
  const { name: formula, chart = "", companion } = table;
  const names = { y: String(y), q: String(q) };
  return (
    <Preview results={useResults(companion ? [table, companion] : [table])}>
      {(results) => <Chart name={chart} source={{ formula, names, table: results[0], companion: results[1] }} />}
    </Preview>
  );
}

function SmoothCharts(): ReactElement {
  const { choices, tables, form, change, setExtra } = usePstr();
  const { chart } = choices;
  return (
    <Section title="Charts">
      <Choice
        label="Result"
        value={chart}
        options={CHARTS.map((name) => [name, tables[name].heading])}
        onChange={(name) => change({ chart: name })}
      />
      <ChartOf key={chart} table={tables[chart]} />
      <Fields {...form(GRIDS[chart])} unfolded={chart === "response"} />
      {(chart === "response" || chart === "target") && (
        <Toggle
          label="Put this on the sheet too"
          checked={choices.extras.includes(chart)}
          onChange={(checked) => setExtra(chart, checked)}
        />
      )}
    </Section>
  );
}

export function Estimate(): ReactElement {
  const { choices, tables, form, change } = usePstr();
  const isSmooth = choices.form === "smooth";
  return (
    <>
      <Section title="Transition">
        <Question
          inline
          label="How do the coefficients change?"
          value={choices.form}
          options={FORMS}
          onChange={(next) => change({ form: next })}
        />
        <Fields {...form("transition")} />
      </Section>
      {isSet(choices.model.q) ? (
        <>
          <Section title="Estimates">
            <Estimates key={choices.form} />
          </Section>
          {isSmooth ? (
            <SmoothCharts />
          ) : (
            <Section title={tables.profile.heading}>
              <ChartOf table={tables.profile} />
            </Section>
          )}
        </>
      ) : (
        <Message intent="info">
          Choose a transition variable to see the estimates.{isSmooth && " Without one, Insert gives the linear model."}
        </Message>
      )}
    </>
  );
}
