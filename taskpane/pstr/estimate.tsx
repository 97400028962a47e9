import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf } from "../../src/base/wording";
import { paperOptions } from "../../src/formulas/catalogue/paper";
import type { Parameter, Parameters } from "../../src/formulas/declaration";
import type { Result } from "../../src/formulas/result";
import { textOf } from "../../src/notes/note";
import { Compare } from "../compare/compare";
import { Question } from "../controls/choice";
import { Message } from "../controls/feedback";
import { Meaning, Row, Section } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { Fields } from "../fields/fields";
import { isSet, without } from "../formulas/settings";
import { Preview } from "../session/preview";
import { useResults } from "../session/use-results";
import { fitAdvice } from "./advice";
import { ChartOf, SmoothCharts } from "./charts";
import type { PstrChoices } from "./choices";
import { DESCRIBED_SHARE, estimateSentence } from "./estimate-sentence";
import { NO_SEARCH_SETTINGS, transitionVariables, VARIABLE_SETTINGS } from "./fields";
import { Paper } from "./paper";
import { Remarks } from "./remarks";
import { thresholdSentence } from "./sentences";
import { usePstr } from "./use-pstr";

const FORMS = [
  ["smooth", "Smoothly"],
  ["threshold", "At a threshold"],
] as const;

/** Modern limits, which bring a df, aren't built from the SE, so they take its place. */
function EstimatesTable({ of: { table } }: { of: Result }): ReactElement {
  const spread = table[0].includes("df") ? ["LB", "UB"] : ["SE"];
  return <ResultTable label="Estimates" table={table} columns={["Part", "Term", "Estimate", ...spread, "p"]} />;
}

/** What is wrong with the fit, each thing once, and what to do about it. */
function Warnings({ estimates }: { estimates: Result }): ReactElement {
  const { choices, change } = usePstr();
  const { model } = choices;
  const advice = fitAdvice(estimates);
  const r = transitionVariables(choices).length;
  const suggests = (instead: string): boolean => advice.some((own) => own.instead === instead);
  const hasThreshold = suggests("threshold") && r === 1 && !isSet(model.instruments);
  const hasFewer = r > 1 && (suggests("fewer transitions") || suggests("threshold"));
  const fewer = { ...model, ...NO_SEARCH_SETTINGS, r: r - 1 };
  return (
    <>
      {advice.map(({ notes, remedy }) => (
        <Message key={remedy} intent="warning">
          {textOf(notes)} <strong>{remedy}</strong>
        </Message>
      ))}
      {(hasThreshold || hasFewer) && (
        <Row>
          <Button onClick={() => change(hasFewer ? { model: fewer } : { form: "threshold" })}>
            {hasFewer ? `Estimate with ${countOf(r - 1, "transition")}` : "Estimate a threshold instead"}
          </Button>
        </Row>
      )}
      <Remarks of={estimates} advice={advice} />
    </>
  );
}

function SmoothEstimates(): ReactElement {
  const { choices, tables } = usePstr();
  const variables = transitionVariables(choices);
  const curves = tables.along.map(({ coefficients: { name, fixed } }) => ({
    name,
    groups: tables.estimates.groups,
    fixed: { ...fixed, cover: DESCRIBED_SHARE },
  }));
  return (
    <Preview results={useResults([tables.estimates, ...curves])}>
      {([estimates, ...along]) => (
        <>
          <Meaning>
            {estimateSentence(
              estimates,
              along.map((own, place) => ({ q: variables[place] ?? variables[0], curves: own.table })),
            )}
          </Meaning>
          <Warnings estimates={estimates} />
          <EstimatesTable of={estimates} />
        </>
      )}
    </Preview>
  );
}

function LinearEstimates(): ReactElement {
  return (
    <Preview results={useResults([usePstr().tables.estimates])}>
      {([estimates]) => (
        <>
          <Remarks of={estimates} />
          <EstimatesTable of={estimates} />
        </>
      )}
    </Preview>
  );
}

function ThresholdEstimates(): ReactElement {
  const { tables } = usePstr();
  const { q, level, m, fix } = tables.estimates.groups[1].settings;
  const results = useResults([tables.estimates]);
  if (
    isSet(fix) &&
    String(fix)
      .split(/[\s,;]+/)
      .filter(Boolean).length !== Number(m)
  ) {
    return (
      <Message intent="info">List one fixed threshold for each of the {m} asked for, or leave them blank.</Message>
    );
  }
  return (
    <Preview results={results}>
      {([estimates]) => (
        <>
          <Meaning>{thresholdSentence(estimates.table, String(q), Number(level))}</Meaning>
          <Remarks of={estimates} />
          <EstimatesTable of={estimates} />
        </>
      )}
    </Preview>
  );
}

/** The fit's fields as the wizard holds them: one for each transition's variable, and a `fix` for each form. */
function transitionFields(fields: Parameters, choices: PstrChoices): Parameters {
  const further = VARIABLE_SETTINGS.slice(1, transitionVariables(choices).length).map(
    (name, j): [string, Parameter] => {
      const help = "Another variable, or the time column for a drift over time.";
      return [name, { kind: "term", label: `Variable of transition ${j + 2}`, usually: "the same variable", help }];
    },
  );
  const entries = Object.entries(fields).flatMap(([name, field]): [string, Parameter][] => {
    if (name === "q") return [[name, { ...field, kind: "term" }]];
    if (name === "r") return [[name, field], ...further];
    return [[name === "fix" && choices.form === "threshold" ? "thresholds" : name, field]];
  });
  return Object.fromEntries(entries);
}

export function EstimateStep(): ReactElement {
  const { choices, tables, form, change } = usePstr();
  const isSmooth = choices.form === "smooth";
  const transition = form("transition");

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
        <Fields
          {...transition}
          fields={transitionFields(without(transition.fields, Object.keys(paperOptions)), choices)}
        />
      </Section>
      {isSet(choices.model.q) ? (
        <>
          <Section title="Estimates">{isSmooth ? <SmoothEstimates /> : <ThresholdEstimates />}</Section>
          <Paper />
          <Compare table={tables.estimates} settings={transition.settings} onChange={transition.onChange} />
          {isSmooth ? (
            <SmoothCharts />
          ) : (
            <Section title={tables.profile.heading}>
              <ChartOf table={tables.profile} />
            </Section>
          )}
        </>
      ) : (
        <>
          <Message intent="info">
            {isSmooth ? "Without a transition variable, this is the linear model." : "Choose a transition variable."}
          </Message>
          {isSmooth && <LinearEstimates />}
        </>
      )}
    </>
  );
}
