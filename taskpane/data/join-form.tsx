import { type ReactElement, useMemo } from "react";
import { countOf } from "../../src/base/wording";
import { PANEL_JOIN } from "../../src/formulas/catalogue/shaping";
import { Choice } from "../controls/choice";
import { ResultNotes } from "../controls/feedback";
import { Meaning, Pair, Remark, Section } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { Fields } from "../fields/fields";
import { only, type Settings } from "../formulas/settings";
import { InsertBar } from "../session/insert-bar";
import { Preview } from "../session/preview";
import { useProject } from "../session/session";
import { useResults } from "../session/use-results";
import type { Data } from "../sources/data-source";
import { guessProject } from "../state/first-guess";
import { stepBeforeJoin } from "./join-guess";
import { JoinStep } from "./join-step";
import { joinSentence } from "./sentences";
import { joinReport, shapedData } from "./shaped-data";

const ROWS_IN_PREVIEW = 4;
const NAMES_IN_VIEW = 100;

const columnsOf = ({ columns }: Data): [string, string][] =>
  columns.filter(({ name }) => name).map(({ name }) => [name, name]);

interface FormProps {
  readonly right: Data;
  readonly settings: Settings;
  onTake(right: Data): void;
  onChange(settings: Settings): void;
}

export function JoinForm({ right, settings, onTake, onChange }: FormProps): ReactElement {
  const { project, data, wizards, open } = useProject();
  const { keys } = project;
  const report = joinReport(settings, keys, right);
  const request = report.tables[report.tables.length - 1];
  const joined = useResults([request, { ...request, fixed: { show: "summary" } }]);
  const unmatched = useResults([{ ...request, fixed: { show: "unmatched" } }]);

  const [unit, time] = [String(settings.rightunit ?? ""), String(settings.righttime || right.time || "")];
  const hasFailed = joined.fault !== undefined;
  const step = useMemo(
    () => (hasFailed ? stepBeforeJoin(data, keys, right, { unit, time }) : undefined),
    [hasFailed, data, keys, right, unit, time],
  );
  const set = (change: Settings): void => onChange({ ...settings, ...change });
  const column = (label: string, name: string, of: Data, blank: string): ReactElement => (
    <Choice
      label={label}
      value={String(request.groups[0].settings[name] ?? "")}
      options={[["", blank], ...columnsOf(of)]}
      onChange={(header) => set({ [name]: header })}
    />
  );
  const names = unmatched.all?.[0].table ?? [];
  const keyColumns = (
    <>
      <Pair>
        {column("Its unit column", "rightunit", right, "Same or none")}
        {column("Its time column", "righttime", right, "Same or none")}
      </Pair>
      {unit && column("Your column with those names", "unit", data, "None")}
    </>
  );
  if (step && !joined.busy) {
    return (
      <>
        {keyColumns}
        <JoinStep key={step.action} {...{ step, right }} rightKeys={{ unit, time }} onDone={onTake} />
      </>
    );
  }
  // The pane is narrow, so the preview goes from the keys straight to the new columns.
  const isShown = (header: string): boolean =>
    [keys.unit, keys.time].includes(header) || !data.columns.some(({ name }) => name === header);
  return (
    <>
      {keyColumns}
      <Fields fields={only(request.groups[0].fields, ["keep", "show"])} settings={settings} onChange={set} />
      <Section title="Result">
        <Preview results={joined}>
          {([{ table }, summary]) => (
            <>
              <Meaning>{joinSentence(summary.table)}</Meaning>
              <ResultNotes of={summary} />
              <ResultTable
                label="New columns"
                table={table}
                columns={table[0].map(String).filter(isShown)}
                mostRows={ROWS_IN_PREVIEW}
              />
              <Remark>Insert puts the whole table on a new sheet, and takes it as the data.</Remark>
            </>
          )}
        </Preview>
      </Section>
      {names.length > 1 && (
        <Section title={`${countOf(names.length - 1, "name")} without a match`}>
          <Remark>
            Left is your data, and right the table to add. To match two names, spell them alike in their sheets.
          </Remark>
          <Preview results={unmatched}>
            {([{ table }]) => <ResultTable label="Names without a match" table={table} mostRows={NAMES_IN_VIEW} />}
          </Preview>
        </Section>
      )}
      <InsertBar
        report={report}
        disabled={hasFailed}
        onInserted={(inserted) => open(guessProject(wizards, shapedData(inserted, PANEL_JOIN.name, keys)), "Data")}
      />
    </>
  );
}
