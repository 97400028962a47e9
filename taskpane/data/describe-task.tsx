import type { ReactElement } from "react";
import type { Parameters } from "../../src/formulas/declaration";
import { type Settings, without } from "../state/settings";
import { Bootstrap } from "../ui/bootstrap";
import { Toggle } from "../ui/choice";
import { Message, Preview, TableNotes } from "../ui/feedback";
import { Fields } from "../ui/fields";
import { InsertBar } from "../ui/insert-bar";
import { Fold, Remark, Section } from "../ui/layout";
import { ResultTable } from "../ui/result-table";
import { useChoices, useProject } from "../ui/session";
import { useResults } from "../ui/use-results";
import { describeFields, describeReport, describeTables } from "./describe-report";

export function DescribeTask(): ReactElement {
  const { keys } = useProject().project;
  const [{ describe, regression }, change] = useChoices("data");
  const choices = describe ?? { settings: { variables: [regression.y, regression.x].filter(Boolean).join(", ") } };
  const { settings, hasUnitRoots = false } = choices;
  const [fields, tables] = [describeFields(settings), describeTables({ ...settings, ...keys })];
  const results = useResults([tables.statistics, tables.correlation]);
  const form = (own: Parameters): ReactElement => (
    <Fields
      fields={without(own, Object.keys(keys))}
      settings={settings}
      onChange={(edit: Settings) => change({ describe: { ...choices, settings: { ...settings, ...edit } } })}
    />
  );
  if (!keys.time) return <Message intent="info">This needs a time column. Choose one above.</Message>;
  return (
    <>
      <Section title="Descriptive statistics">
        {form({ ...fields.shared, ...fields.description })}
        <Preview results={results}>
          {([statistics, correlation]) => (
            <>
              <ResultTable
                label="Statistics"
                table={statistics}
                columns={["Variable", "N", "Mean", "SD", "Min", "Max"]}
              />
              <TableNotes table={statistics} />
              <Fold title={tables.correlation.heading}>
                <ResultTable label={tables.correlation.heading} table={correlation} />
              </Fold>
            </>
          )}
        </Preview>
      </Section>
      {keys.unit && (
        <Section title="Unit roots">
          {form(fields.unitRoots)}
          <Bootstrap slot="described unit roots" label="Test for unit roots" request={tables.unitRoots}>
            {(table) => (
              <>
                <Remark>
                  A small p rejects that every unit has a unit root. Only CIPS allows for shocks that units share.
                </Remark>
                <ResultTable
                  label="Unit-root tests"
                  table={table}
                  columns={["Variable", "Test", "Statistic", "Simulated p"]}
                />
                <TableNotes table={table} />
              </>
            )}
          </Bootstrap>
          <Toggle
            label="Put them on the sheet"
            checked={hasUnitRoots}
            onChange={(checked) => change({ describe: { ...choices, hasUnitRoots: checked } })}
          />
        </Section>
      )}
      <InsertBar report={describeReport(choices, { ...keys })} />
    </>
  );
}
