import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { termFor } from "../../src/data/terms/scan";
import { Preview, TableNotes } from "../ui/feedback";
import { Fields } from "../ui/fields";
import { Fold, Meaning, Remark, Row, Section } from "../ui/layout";
import { ResultTable } from "../ui/result-table";
import { useProject } from "../ui/session";
import { useResults } from "../ui/use-results";
import { BootstrapTestRun } from "./bootstrap-test";
import { linearitySentence, type Suggestion, suggestionOf, switches } from "./sentences";
import { usePstr } from "./use-pstr";

export function Specify(): ReactElement {
  const { data } = useProject();
  const { choices, tables, form, change } = usePstr();
  const results = useResults([tables.tests, tables.suggestion]);
  const accept = ({ q, m }: Suggestion): void => {
    const isHeader = data.columns.some(({ name }) => name === q);
    change({ step: "Estimate", model: { ...choices.model, q: isHeader ? termFor(q) : q, m } });
  };
  return (
    <>
      <Section title="Model">
        <Fields {...form("design")} />
      </Section>
      <Section title="What do the coefficients change with?">
        <Fields {...form("linearity")} />
        <Preview results={results}>
          {([tests, summary]) => {
            const suggestion = suggestionOf(summary);
            return (
              <>
                <Meaning>{linearitySentence(tests, suggestion)}</Meaning>
                {suggestion && (
                  <Row>
                    <Button appearance="primary" onClick={() => accept(suggestion)}>
                      Estimate with {suggestion.q} and {switches(suggestion.m)}
                    </Button>
                  </Row>
                )}
                <TableNotes table={tests} />
                <Fold title="All the tests">
                  <ResultTable
                    label="Linearity tests"
                    table={tests}
                    columns={["Variable", "Test", "Order", "F p", "HAC p"]}
                  />
                </Fold>
              </>
            );
          }}
        </Preview>
      </Section>
      <Section title="Bootstrap">
        <Remark>With few units, the bootstrap's p-values are safer than those above.</Remark>
        <Fields {...form("bootstrap")} unfolded />
        <BootstrapTestRun test="linearity" />
      </Section>
    </>
  );
}
