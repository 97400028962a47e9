import type { ReactElement } from "react";
import { declarationOf } from "../../src/formulas/catalogue";
import { Choice } from "../controls/choice";
import { Message, ResultNotes } from "../controls/feedback";
import { Remark, Section } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { Fields } from "../fields/fields";
import { isSet, without } from "../formulas/settings";
import { InsertBar } from "../session/insert-bar";
import { Preview } from "../session/preview";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { guessProject } from "../state/first-guess";
import { plainShaping, type Shaping } from "./advice";
import { DATA_CHOICES } from "./choices";
import { reshapeReport, RESHAPINGS, shapedData } from "./shaped-data";
import { useAdvice } from "./use-advice";

const ROWS_IN_PREVIEW = 6;

export function ReshapeTask(): ReactElement {
  const { project, data, wizards, open } = useProject();
  const [{ reshapeFunction, reshape }] = useChoices(DATA_CHOICES);
  const [advice, choose] = useAdvice();
  const guessFor = (name: string): Shaping =>
    advice.find((own) => own.name === name) ?? plainShaping(name, data, project.keys);
  // Choices that were saved without a function are those of PANEL.LONG.
  const chosen = reshapeFunction ?? (isSet(reshape.ids) ? "PANEL.LONG" : undefined);
  const shaping = chosen ? { name: chosen, settings: reshape } : (advice.at(0) ?? guessFor("PANEL.COMPUTE"));
  const { name, settings } = shaping;
  const keys = { ...project.keys, ...shaping.keys };

  const { help, tables, arguments: parameters } = declarationOf(name);
  const report = reshapeReport(name, settings, keys);
  const request = report.tables[report.tables.length - 1];
  const results = useResults([request, ...("summary" in tables ? [{ ...request, fixed: { show: "summary" } }] : [])]);
  const lacksTime = "time" in parameters && !keys.time;
  return (
    <>
      <Section title="Reshape">
        <Choice
          label="What to do"
          hint={`${name}: ${help}`}
          value={name}
          options={Object.entries(RESHAPINGS).map(([own, { task }]) => [own, task])}
          onChange={(own) => choose(guessFor(own))}
        />
        <Fields
          fields={without(request.groups[0].fields, Object.keys(keys))}
          settings={settings}
          onChange={(change) => choose({ ...shaping, settings: { ...settings, ...change } })}
        />
      </Section>
      <Section title="Result">
        {lacksTime ? (
          <Message intent="info">This needs a time column. Choose it above.</Message>
        ) : (
          <Preview results={results}>
            {([{ table }, summary]) => (
              <>
                <ResultTable label="Reshaped data" table={table} mostRows={ROWS_IN_PREVIEW} />
                {summary && <ResultNotes of={summary} />}
              </>
            )}
          </Preview>
        )}
        <Remark>Insert puts it on a new sheet, and takes it as the data. Your table stays as it is.</Remark>
      </Section>
      <InsertBar
        report={report}
        disabled={lacksTime}
        onInserted={(inserted) => open(guessProject(wizards, shapedData(inserted, name, keys)), "Data")}
      />
    </>
  );
}
