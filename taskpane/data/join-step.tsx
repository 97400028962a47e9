import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { PANEL_COLLAPSE } from "../../src/formulas/catalogue/shaping";
import { insertReport } from "../reports/insert";
import type { Data } from "../sources/data-source";
import type { Keys } from "../state/project";
import { Choice } from "../ui/choice";
import { ActionOutcome } from "../ui/feedback";
import { Meaning, Remark, Row } from "../ui/layout";
import { useProject } from "../ui/session";
import { useAction } from "../ui/use-action";
import type { Advice } from "./advice";
import { insertedData, projectOn, reshapeReport } from "./shaped-data";

interface Props {
  readonly step: Advice;
  readonly right: Data;
  readonly rightKeys: Keys;
  onDone(shaped: Data): void;
}

/** Shapes the table to add on a sheet of its own, which is then joined in its place. */
export function JoinStep({ step, right, rightKeys, onDone }: Props): ReactElement {
  const { workbook, engine } = useProject();
  const action = useAction();
  const [method, setMethod] = useState(step.settings.method);
  const keys = { ...rightKeys, ...step.keys };
  const insert = async (): Promise<void> => {
    const settings = { ...step.settings, method, empty: method === "sum" ? step.settings.empty : undefined };
    const report = reshapeReport(step.name, settings, keys);
    const shaped = insertedData(await insertReport({ workbook, engine }, report, { source: right.source, styles: {} }));
    const { unit, time } = projectOn(shaped, step.name, keys).keys;
    onDone({ ...shaped, unit: unit || undefined, time: time || undefined });
  };
  return (
    <>
      <Meaning>{step.sentence}</Meaning>
      {method !== undefined && (
        <Choice
          label="Value to take"
          value={String(method)}
          options={PANEL_COLLAPSE.options.method.keywords.map((word) => [word, word])}
          onChange={setMethod}
        />
      )}
      <Row>
        <Button appearance="primary" disabledFocusable={action.busy} onClick={() => action.run(insert)}>
          {step.action}
        </Button>
      </Row>
      <Remark>This puts {step.name} on a new sheet, and joins its result.</Remark>
      <ActionOutcome action={action} />
    </>
  );
}
