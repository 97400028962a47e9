import type { ReactElement } from "react";
import { cellText, type Table } from "../../src/base/cells";
import { LP_BOOTSTRAP } from "../../src/formulas/catalogue/lp";
import { itemsOf } from "../results/tables";
import { written } from "../formulas/settings";
import { Bootstrap } from "../session/bootstrap";
import { Message, TableNotes } from "../controls/feedback";
import { Preview } from "../session/preview";
import { Code, Fold, Meaning, Remark, Stack } from "../controls/layout";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import type { Levels } from "../charts";
import { Chart } from "../session/chart";
import { type LpDesign, missingField } from "./design";
import { lpTables } from "./report";
import { differenceSentence, partShown, policySentence, responseSentence } from "./sentences";
import { WholeResponse } from "./whole-response";
import { LP_CHOICES } from "./choices";

interface ChartProps {
  /** The name that the chart's style is kept under. */
  readonly name: string;
  readonly design: LpDesign;
  readonly show: string;
  readonly table: Table;
}

/** The chart of one of a design's tables, whose options can also set the levels of the formula's bands. */
function LpChart({ name, design: { declaration, fields, settings }, show, table }: ChartProps): ReactElement {
  const [choices, change] = useChoices(LP_CHOICES);
  const setLevels = ({ outer, inner }: Levels): void =>
    change({ settings: { ...choices.settings, level: outer, innerlevel: inner } });
  const source = { formula: declaration.name, show, table, settings: written(fields, settings) };
  return <Chart name={name} source={source} onLevelsChange={"innerlevel" in fields ? setLevels : undefined} />;
}

export const LP_BOOTSTRAP_SLOT = "responses";

function Responses({ design, irf, difference }: { design: LpDesign; irf: Table; difference?: Table }): ReactElement {
  const { level, per } = written(design.fields, design.settings);
  const style = useProject().project.styles.responses;
  return (
    <>
      <LpChart name="responses" design={design} show="irf" table={irf} />
      <Meaning>
        {responseSentence(partShown(irf, style), Number(level), per?.toString())}{" "}
        {difference && differenceSentence(partShown(difference, style), Number(level))}
      </Meaning>
    </>
  );
}

function Equation({ summary }: { summary: Table }): ReactElement {
  return (
    <Stack tight>
      <Remark>Equation</Remark>
      <Code>{cellText(itemsOf(summary).Equation)}</Code>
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
        {(table) => (
          <>
            <Responses design={design} irf={table} />
            <TableNotes table={table} />
          </>
        )}
      </Bootstrap>
      <Preview results={trial}>{([table]) => <Equation summary={table} />}</Preview>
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
          <TableNotes table={irf} />
          {state && (
            <Fold title="The state's weight over time">
              <LpChart name="state" design={design} show="state" table={state} />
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
      {([table, means, items]) => (
        <>
          <LpChart name="responses" design={design} show="irf" table={table} />
          <Meaning>{policySentence(means, String(y), Number(level))}</Meaning>
          <Equation summary={items} />
          <TableNotes table={items} />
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
