import { Button, Field, Text, Textarea } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { ActionOutcome } from "../controls/feedback";
import { Row, Section } from "../controls/layout";
import { useAction } from "../controls/use-action";

export function SelfCheck({ run }: { run(): Promise<string> }): ReactElement {
  const action = useAction();
  const [report, setReport] = useState("");
  const check = async (): Promise<void> => {
    setReport("");
    setReport(await run());
  };
  return (
    <Section title="Self-check">
      <Text>
        Tries, on scratch sheets, what Panelsheet needs from this copy of Excel, and each wizard's report. Your own
        sheets aren't touched, but Undo is cleared.
      </Text>
      <Row>
        <Button appearance="primary" disabledFocusable={action.busy} onClick={() => action.run(check)}>
          {action.busy ? "Checking…" : "Run self-check"}
        </Button>
      </Row>
      <ActionOutcome action={action} />
      {report && (
        <Field label="Report" hint="Copy this into a bug report.">
          <Textarea readOnly rows={14} resize="vertical" value={report} onFocus={({ target }) => target.select()} />
        </Field>
      )}
    </Section>
  );
}
