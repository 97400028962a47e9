import { type ReactElement, useState } from "react";
import { type ChartSource, type ChartStyle, ResultChart } from "../charts";
import { Choice, Toggle } from "../controls/choice";
import { Section } from "../controls/layout";
import { Fields } from "../fields/fields";
import type { ReportTable } from "../reports/report";
import { Chart } from "../session/chart";
import { Preview } from "../session/preview";
import { useProject } from "../session/session";
import { useResults } from "../session/use-results";
import type { PstrChart } from "./choices";
import { transitionVariables } from "./fields";
import { isOffered } from "./report";
import { usePstr } from "./use-pstr";

const CHARTS = ["coefficients", "transition", "units", "response", "target"] as const;
const GRIDS = { coefficients: "curves", transition: "curves", response: "surfaces", target: "criterion" } as const;

/** The errors and the p-values are for a look: the style that goes on the sheet stays that of the coefficients. */
function CoefficientChart({ name, source }: { name: string; source: ChartSource }): ReactElement {
  const { project, update } = useProject();
  const [aside, setAside] = useState<ChartStyle>();
  const change = (style: ChartStyle): void => {
    const isMain = style.view?.startsWith("Coefficients") ?? true;
    setAside(isMain ? undefined : style);
    const isBack = aside && style.view === "Coefficients";
    if (isMain && !isBack) update((now) => ({ ...now, styles: { ...now.styles, [name]: style } }));
  };
  return <ResultChart source={source} style={aside ?? project.styles[name] ?? {}} onStyleChange={change} />;
}

export function ChartOf({ table }: { table: ReportTable }): ReactElement {
  const { choices, tables } = usePstr();
  const { name: formula, chart = "", companion, fixed, groups } = table;
  const settings = Object.assign({}, ...groups.map((group) => group.settings));
  const headers = useProject().data.columns.map(({ name }) => name);
  const names = { y: String(choices.model.y), q: transitionVariables(choices)[Number(fixed?.along ?? 1) - 1] };
  const View = table === tables.coefficients ? CoefficientChart : Chart;
  return (
    <Preview results={useResults(companion ? [table, companion] : [table])}>
      {([own, rows]) => (
        <View name={chart} source={{ ...own, formula, names, settings, headers, companion: rows?.table }} />
      )}
    </Preview>
  );
}

export function SmoothCharts(): ReactElement {
  const { choices, tables, form, change, setExtra } = usePstr();
  const offered = CHARTS.filter((name) => isOffered(tables[name], choices));
  const chart: PstrChart = offered.includes(choices.chart) ? choices.chart : "coefficients";
  const along = tables[chart].fixed?.along;
  return (
    <Section title="Charts">
      <Choice
        label="Result"
        value={chart}
        options={offered.map((name) => [name, { ...tables, ...tables.along[0] }[name].heading])}
        onChange={(name) => change({ chart: name })}
      />
      {along && (
        <Choice
          label="Along"
          value={String(along)}
          options={transitionVariables(choices).map((q, place) => [`${place + 1}`, `Transition ${place + 1}, in ${q}`])}
          onChange={(number) => change({ along: Number(number) })}
        />
      )}
      <ChartOf key={tables[chart].chart} table={tables[chart]} />
      {chart !== "units" && <Fields {...form(GRIDS[chart])} unfolded={chart === "response"} />}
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
