import type { ReactElement } from "react";
import { Message, NoteList } from "../controls/feedback";
import { Meaning, Remark, Section } from "../controls/layout";
import { Fields } from "../fields/fields";
import { isSet } from "../formulas/settings";
import { Preview } from "../session/preview";
import { useResults } from "../session/use-results";
import { remarksIn } from "./advice";
import { BootstrapTestRun } from "./bootstrap-test";
import { Remarks } from "./remarks";
import { isOffered } from "./report";
import { constancySentence, heterogeneitySentence, instrumentsSentence } from "./sentences";
import { TestsTable } from "./tests-table";
import { usePstr } from "./use-pstr";

function SmoothTests(): ReactElement {
  const { choices, tables, form } = usePstr();
  return (
    <>
      <Section title="Does the model miss anything?">
        <Fields {...form("evaluation")} />
        <Preview results={useResults([tables.evaluation])}>
          {([tests]) => (
            <>
              <Meaning>
                {constancySentence(tests.table, choices.model)} {heterogeneitySentence(tests.table)}
              </Meaning>
              <TestsTable label="Evaluation tests" table={tests.table} />
              <Remarks of={tests} />
            </>
          )}
        </Preview>
      </Section>
      {isOffered(tables.constancy, choices) && (
        <Section title="Bootstrap">
          <Remark>Each replication refits the model, so these take longer.</Remark>
          <Fields {...form("bootstrap")} unfolded />
          <BootstrapTestRun test="constancy" />
          <BootstrapTestRun test="heterogeneity" />
        </Section>
      )}
    </>
  );
}

function ThresholdTest(): ReactElement {
  const { choices, tables, form } = usePstr();
  if (!isOffered(tables.threshold, choices))
    return (
      <Message intent="info">
        The test of how many thresholds there are is a bootstrap, which doesn't take these effects. Read Robust p under
        Specify.
      </Message>
    );
  return (
    <Section title="How many thresholds are there?">
      <Remark>
        Hansen's test tries each number of thresholds against one fewer. Only a bootstrap gives its p-values.
      </Remark>
      <Fields {...form("thresholdTest")} />
      <Fields {...form("bootstrap")} unfolded />
      <BootstrapTestRun test="threshold" />
    </Section>
  );
}

function InstrumentTests(): ReactElement {
  return (
    <Section title="Are the instruments sound?">
      <Preview results={useResults([usePstr().tables.summary])}>
        {([summary]) => (
          <>
            <Meaning>{instrumentsSentence(summary.table)}</Meaning>
            <NoteList notes={remarksIn(summary)} />
          </>
        )}
      </Preview>
      <Remark>The other tests of a fitted model have no form with instruments.</Remark>
    </Section>
  );
}

export function Evaluate(): ReactElement {
  const { choices, tables } = usePstr();
  if (!isOffered(tables.evaluation, choices)) return <InstrumentTests />;
  if (!isSet(choices.model.q))
    return <Message intent="info">Choose a transition variable to evaluate a model.</Message>;
  return choices.form === "smooth" ? <SmoothTests /> : <ThresholdTest />;
}
