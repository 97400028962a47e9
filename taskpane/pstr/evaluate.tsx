import type { ReactElement } from "react";
import { Preview, TableNotes } from "../ui/feedback";
import { Fields } from "../ui/fields";
import { Meaning, Remark, Section } from "../ui/layout";
import { ResultTable } from "../ui/result-table";
import { useResults } from "../ui/use-results";
import { BootstrapTestRun } from "./bootstrap-test";
import { constancySentence, heterogeneitySentence } from "./sentences";
import { usePstr } from "./use-pstr";

function SmoothTests(): ReactElement {
  const { tables, form } = usePstr();
  return (
    <>
      <Section title="Does the model miss anything?">
        <Fields {...form("evaluation")} />
        <Preview results={useResults([tables.evaluation])}>
          {([tests]) => (
            <>
              <Meaning>
                {constancySentence(tests)} {heterogeneitySentence(tests)}
              </Meaning>
              <ResultTable
                label="Evaluation tests"
                table={tests}
                columns={["Test", "Variable", "Order", "F p", "HAC p"]}
              />
              <TableNotes table={tests} />
            </>
          )}
        </Preview>
      </Section>
      <Section title="Bootstrap">
        <Remark>Each replication refits the model, so these take longer.</Remark>
        <Fields {...form("bootstrap")} unfolded />
        <BootstrapTestRun test="constancy" />
        <BootstrapTestRun test="heterogeneity" />
      </Section>
    </>
  );
}

function ThresholdTest(): ReactElement {
  const { form } = usePstr();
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

export function Evaluate(): ReactElement {
  return usePstr().choices.form === "smooth" ? <SmoothTests /> : <ThresholdTest />;
}
