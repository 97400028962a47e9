import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { without } from "../formulas/settings";
import { Message, Preview, TableNotes } from "../controls/feedback";
import { Fields } from "../fields/fields";
import { InsertBar } from "../session/insert-bar";
import { Fold, Meaning, Row, Section, Stack } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { overviewReport } from "./reports";
import { structureSentence } from "./sentences";
import { useAdvice } from "./use-advice";

function Structure(): ReactElement {
  const { keys } = useProject().project;
  const [{ overview = {} }, change] = useChoices("data");
  const report = overviewReport(overview, keys);
  return (
    <>
      <Preview results={useResults(report.tables)}>
        {([info]) => (
          <>
            <Meaning>{structureSentence(info)}</Meaning>
            <TableNotes table={info} />
            <Fold title="Details">
              <ResultTable label="Structure" table={info} />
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

export function OverviewTask(): ReactElement {
  const { project, data, open } = useProject();
  const [, change] = useChoices("data");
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
          <Button onClick={() => open(project, "Local projections")}>Trace responses to a shock</Button>
          {project.keys.unit && <Button onClick={() => open(project, "Regression")}>Run a regression</Button>}
          {project.keys.unit && <Button onClick={() => open(project, "PSTR")}>Find regimes in the coefficients</Button>}
        </Row>
      </Section>
    </>
  );
}
