import type { ReactElement } from "react";
import { cellText } from "../../src/base/cells";
import { LP_BOOTSTRAP } from "../../src/formulas/catalogue/lp";
import type { Result } from "../../src/formulas/result";
import type { Levels } from "../charts";
import { Message, ResultNotes } from "../controls/feedback";
import { Code, Fold, Meaning, Remark, Stack } from "../controls/layout";
import { written } from "../formulas/settings";
import { itemsOf } from "../results/tables";
import { Bootstrap } from "../session/bootstrap";
import { Chart } from "../session/chart";
import { Preview } from "../session/preview";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { LP_CHOICES } from "./choices";
import { type LpDesign, missingField } from "./design";
import { lpTables } from "./report";
import { differenceSentence, partShown, policySentence, responseSentence } from "./sentences";
import { WholeResponse } from "./whole-response";

interface ChartProps {
  /** The name that the chart's style is kept under. */
  readonly name: string;
  readonly design: LpDesign;
  readonly show: string;
  readonly result: Result;
}

/** The chart of one of a design's tables, whose options can also set the levels of the formula's bands. */
function LpChart({ name, design: { declaration, fields, settings }, show, result }: ChartProps): ReactElement {
  const [choices, change] = useChoices(LP_CHOICES);
  const setLevels = ({ outer, inner }: Levels): void =>
    change({ settings: { ...choices.settings, level: outer, innerlevel: inner } });
  const source = { ...result, formula: declaration.name, show, settings: written(fields, settings) };
  return <Chart name={name} source={source} onLevelsChange={"innerlevel" in fields ? setLevels : undefined} />;
}

export const LP_BOOTSTRAP_SLOT = "responses";

function Responses({ design, irf, difference }: { design: LpDesign; irf: Result; difference?: Result }): ReactElement {
  const { level, per } = written(design.fields, design.settings);
  const style = useProject().project.styles.responses;
  return (
    <>
      <LpChart name="responses" design={design} show="irf" result={irf} />
      <Meaning>
        {responseSentence(partShown(irf, style), Number(level), per?.toString())}{" "}
        {difference && differenceSentence(partShown(difference, style).table, Number(level))}
      </Meaning>
    </>
  );
}

function Equation({ summary }: { summary: Result }): ReactElement {
  return (
    <Stack tight>
      <Remark>Equation</Remark>
      <Code>{cellText(itemsOf(summary.table).Equation)}</Code>
    </Stack>
  );
}

function BootstrapPreview({ design }: { design: LpDesign }): ReactElement {
  const { irf, summary } = lpTables(design);
  // One replication is enough to check the settings and to write out the equation.
  const trial = useResults([{ ...summary, fixed: { ...summary.fixed, reps: 1 } }]);
  return (
    <>
      <Bootstrap slot={LP_BOOTSTRAP_SLOT} label="Bootstrap the bands" request={irf}>
        {(result) => (
          <>
            <Responses design={design} irf={result} />
            <ResultNotes of={result} />
          </>
        )}
      </Bootstrap>
      <Preview results={trial}>{([result]) => <Equation summary={result} />}</Preview>
    </>
  );
}

function LivePreview({ design }: { design: LpDesign }): ReactElement {
  const tables = lpTables(design);
  const results = useResults([
    tables.irf,
    tables.summary,
    ...("state" in design.fields ? [tables.difference, tables.state] : []),
  ]);
  return (
    <Preview results={results}>
      {([irf, summary, difference, state]) => (
        <>
          <Responses design={design} irf={irf} difference={difference} />
          <Equation summary={summary} />
          <ResultNotes of={irf} />
          {state && (
            <Fold title="The state's weight over time">
              <LpChart name="state" design={design} show="state" result={state} />
            </Fold>
          )}
          <WholeResponse design={design} />
        </>
      )}
    </Preview>
  );
}

function PolicyPreview({ design }: { design: LpDesign }): ReactElement {
  const { irf, pooled, summary } = lpTables(design);
  const { y, level } = irf.groups[0].settings;
  return (
    <Preview results={useResults([irf, pooled, summary])}>
      {([effects, means, items]) => (
        <>
          <LpChart name="responses" design={design} show="irf" result={effects} />
          <Meaning>{policySentence(means.table, String(y), Number(level))}</Meaning>
          <Equation summary={items} />
          <ResultNotes of={items} />
        </>
      )}
    </Preview>
  );
}

export function LpPreview({ design }: { design: LpDesign }): ReactElement {
  const missing = missingField(design);
  if (missing) return <Message intent="info">Fill in “{missing}” to see the responses.</Message>;
  if ("treatment" in design.fields) return <PolicyPreview design={design} />;
  return design.declaration === LP_BOOTSTRAP ? <BootstrapPreview design={design} /> : <LivePreview design={design} />;
}
