import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Message, ResultNotes } from "../controls/feedback";
import { Fold, Meaning, Row, Section, Stack } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { Fields } from "../fields/fields";
import { without } from "../formulas/settings";
import { InsertBar } from "../session/insert-bar";
import { Preview } from "../session/preview";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { DATA_CHOICES } from "./choices";
import { overviewReport } from "./reports";
import { structureSentence } from "./sentences";
import { useAdvice } from "./use-advice";

function Structure(): ReactElement {
  const { keys } = useProject().project;
  const [{ overview = {} }, change] = useChoices(DATA_CHOICES);
  const report = overviewReport(overview, keys);
  return (
    <>
      <Preview results={useResults(report.tables)}>
        {([info]) => (
          <>
            <Meaning>{structureSentence(info.table)}</Meaning>
            <ResultNotes of={info} />
            <Fold title="Details">
              <ResultTable label="Structure" table={info.table} />
              <InsertBar report={report} />
            </Fold>
          </>
        )}
      </Preview>
      <Fields
        fields={without(report.tables[0].groups[0].fields, Object.keys(keys))}
        settings={overview}
        onChange={(settings) => change({ overview: { ...overview, ...settings } })}
      />
    </>
  );
}

/** A button for each wizard that suits the data. */
function Invitations(): ReactElement[] {
  const { project, wizards, open } = useProject();
  return wizards
    .flatMap(({ tab, invitation }) => (invitation ? [{ tab, ...invitation }] : []))
    .filter(({ needsPanel }) => project.keys.unit || !needsPanel)
    .sort((one, other) => one.place - other.place)
    .map(({ tab, label }) => (
      <Button key={tab} onClick={() => open(project, tab)}>
        {label}
      </Button>
    ));
}

export function OverviewTask(): ReactElement {
  const { project, data } = useProject();
  const [, change] = useChoices(DATA_CHOICES);
  const [advice, reshape] = useAdvice();
  const layout = advice.length > 0 && (
    <Section title="Layout">
      {advice.map((own) => (
        <Stack key={own.sentence} tight>
          <Meaning>{own.sentence}</Meaning>
          <Row>
            <Button appearance={own.isNeeded ? "primary" : "secondary"} onClick={() => reshape(own)}>
              {own.action}
            </Button>
          </Row>
        </Stack>
      ))}
    </Section>
  );
  if (data.wide) return <>{layout}</>;
  return (
    <>
      {layout}
      <Section title="Structure">
        {project.keys.time ? (
          <Structure />
        ) : (
          <Message intent="info">Without a time column, the rows are taken as one series, in time order.</Message>
        )}
      </Section>
      <Section title="Next">
        <Row>
          <Button onClick={() => change({ task: "Join" })}>Join another sheet</Button>
          <Invitations />
        </Row>
      </Section>
    </>
  );
}
