import { type ReactElement, useState } from "react";
import { quote } from "../../src/base/wording";
import { PANEL_COLLAPSE } from "../../src/formulas/catalogue/shaping";
import { labelOf } from "../../src/formulas/describe";
import { insertReport } from "../reports/insert";
import type { Data } from "../sources/data-source";
import { guessKeys } from "../state/first-guess";
import type { Keys } from "../state/project";
import { Choice } from "../controls/choice";
import { ActionBar } from "../session/insert-bar";
import { Meaning, Remark, Section } from "../controls/layout";
import { useProject } from "../session/session";
import type { Advice } from "./advice";
import { reshapeReport, shapedData } from "./shaped-data";

interface Props {
  readonly step: Advice;
  readonly right: Data;
  readonly rightKeys: Keys;
  onDone(shaped: Data): void;
}

/** Shapes the table to add on a sheet of its own, which is then joined in its place. */
export function JoinStep({ step, right, rightKeys, onDone }: Props): ReactElement {
  const { workbook, engine } = useProject();
  const [method, setMethod] = useState(step.settings.method);
  const keys = { ...rightKeys, ...step.keys };
  const insert = async (): Promise<string> => {
    const settings = { ...step.settings, method, empty: method === "sum" ? step.settings.empty : undefined };
    const report = reshapeReport(step.name, settings, keys);
    const inserted = await insertReport({ workbook, engine }, report, { source: right.source, styles: {} });
    const shaped = shapedData(inserted, step.name, keys);
    const { unit, time } = guessKeys(shaped);
    onDone({ ...shaped, unit: unit || undefined, time: time || undefined });
    return `Inserted the sheet ${quote(shaped.source.area.sheet)}.`;
  };
  return (
    <>
      <Section title="First">
        <Meaning>{step.sentence}</Meaning>
        {method !== undefined && (
          <Choice
            label="Value to take"
            value={String(method)}
            options={PANEL_COLLAPSE.options.method.keywords.map((word) => [word, labelOf(word)])}
            onChange={setMethod}
          />
        )}
        <Remark>This puts {step.name} on a new sheet, and joins its result.</Remark>
      </Section>
      <ActionBar label={step.action} subject={String(method)} work={insert} />
    </>
  );
}
