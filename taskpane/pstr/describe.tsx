import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Toggle } from "../controls/choice";
import { NoteList } from "../controls/feedback";
import { Fold, Meaning, Remark, Row, Section } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { Fields } from "../fields/fields";
import { only, type Settings, without } from "../formulas/settings";
import { Bootstrap } from "../session/bootstrap";
import { Preview } from "../session/preview";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { remarksIn } from "./advice";
import { PSTR_CHOICES } from "./choices";
import { descriptionFields, descriptionTables, modelVariables, ROW_OPTIONS } from "./description";
import { descriptionSentence, unitRootSentence } from "./description-sentences";

function UnitRoots(): ReactElement {
  const { keys } = useProject().project;
  const [choices, change] = useChoices(PSTR_CHOICES);
  const request = descriptionTables(choices, keys).unitRoots;
  return (
    <Section title="Are the variables stationary?">
      <Remark>The p-values are simulated for this very panel, since the tabulated ones reject too often.</Remark>
      <Fields
        fields={descriptionFields(choices).unitRoots}
        settings={choices.unitRoots ?? {}}
        onChange={(settings) => change({ unitRoots: { ...choices.unitRoots, ...settings } })}
      />
      <Bootstrap slot="unit roots" label="Test for unit roots" request={request}>
        {(tests) => (
          <>
            <Meaning>{unitRootSentence(tests.table)}</Meaning>
            <ResultTable
              label={request.heading}
              table={tests.table}
              columns={["Variable", "Test", "Statistic", "Simulated p"]}
            />
            <NoteList notes={remarksIn(tests)} inView={0} />
          </>
        )}
      </Bootstrap>
    </Section>
  );
}

export function DescribeStep(): ReactElement {
  const { keys } = useProject().project;
  const [choices, change] = useChoices(PSTR_CHOICES);
  const { statistics, correlation, vif, dependence } = descriptionTables(choices, keys);
  const fields = without(descriptionFields(choices).description, Object.keys(keys));
  const rows = Object.fromEntries(Object.keys(only(fields, ROW_OPTIONS)).map((name) => [name, choices.model[name]]));
  const edit = (settings: Settings): void => {
    const holder = Object.keys(settings).some((name) => name in rows) ? "model" : "description";
    change({ [holder]: { ...choices[holder], ...settings } });
  };
  const variables = { ...fields.variables, usually: `The model's: ${modelVariables(choices, keys)}` };
  return (
    <>
      <Section title="What does the data look like?">
        <Fields fields={{ ...fields, variables }} settings={{ ...choices.description, ...rows }} onChange={edit} />
        <Preview results={useResults([statistics, correlation, vif, ...(keys.unit ? [dependence] : [])])}>
          {([moments, correlations, inflation, across]) => (
            <>
              <Meaning>{descriptionSentence(moments.table, inflation.table, across?.table)}</Meaning>
              <ResultTable
                label={statistics.heading}
                table={moments.table}
                columns={["Variable", "N", "Mean", "SD", "Min", "Max"]}
              />
              <NoteList notes={remarksIn(moments)} />
              <Fold title="Correlations and dependence">
                <ResultTable label={correlation.heading} table={correlations.table} />
                <ResultTable label={vif.heading} table={inflation.table} columns={["Variable", "VIF", "Within VIF"]} />
                {across && (
                  <ResultTable label={dependence.heading} table={across.table} columns={["Variable", "CD", "p"]} />
                )}
              </Fold>
            </>
          )}
        </Preview>
      </Section>
      {keys.unit && (
        <>
          <UnitRoots />
          <Toggle
            label="Put these tables on the model's sheet too"
            checked={choices.describes ?? false}
            onChange={(describes) => change({ describes })}
          />
          <Row>
            <Button onClick={() => change({ step: "Specify" })}>Go on to specify the model</Button>
          </Row>
        </>
      )}
    </>
  );
}
