import { Field, Input, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { cellText } from "../../src/base/cells";
import { listOf } from "../../src/base/wording";
import type { Parameter, Parameters } from "../../src/formulas/declaration";
import { keywordLabelOf, labelOf } from "../../src/formulas/describe";
import type { Literal } from "../../workbook/formula-text";
import { isSet, settingOf, type Settings, usualOf } from "../formulas/settings";
import { TermsField } from "./terms-field";
import { Choice, Toggle } from "../controls/choice";
import { useFaults } from "../controls/faults";
import { Fold } from "../controls/layout";
import { useProject } from "../session/session";

const useStyles = makeStyles({
  grid: {
    display: "grid",
    gridTemplateColumns: "repeat(2, minmax(0, 1fr))",
    gap: tokens.spacingHorizontalM,
    alignItems: "end",
  },
  wide: { gridColumn: "1 / -1" },
  faulty: { paddingLeft: tokens.spacingHorizontalS, borderLeft: `3px solid ${tokens.colorPaletteRedBorder2}` },
  input: { minWidth: 0 },
});

/** The fields that stand in pairs, as numbers do. */
const SHORT = ["shocksize"];
/** The fields that hold whole expressions, where a column from the menu goes in at the caret. */
const EXPRESSIONS = ["where", "exclude", "define", "combine"];
/** The common fields whose labels don't say enough. */
const EXPLAINED = [
  "x",
  "controls",
  "variables",
  "state",
  "where",
  "per",
  "joint",
  "against",
  "groups",
  "unit",
  "time",
  "ids",
  "variable",
];

interface FieldProps {
  readonly name: string;
  readonly parameter: Parameter;
  readonly value: Literal | undefined;
  /** The field's help is written under it, and not left to a tooltip. */
  readonly isExplained: boolean;
  readonly isFaulty: boolean;
  onChange(value: Literal): void;
}

function ParameterField({ name, parameter, value, isExplained, isFaulty, onChange }: FieldProps): ReactElement {
  const styles = useStyles();
  const { data } = useProject();
  const [label, usual] = [labelOf(name, parameter), usualOf(parameter)];
  const help = isExplained ? { hint: parameter.help } : { title: parameter.help };
  const placeholder = isSet(usual) ? cellText(usual) : parameter.usually;
  const blank: [string, string][] = isSet(usual)
    ? []
    : [["", parameter.usually ? `Default: ${parameter.usually}` : parameter.optional ? "None" : "Choose…"]];
  const choice = { label, isFaulty, ...help, value: cellText(settingOf(parameter, value) ?? usual), onChange };

  switch (parameter.kind) {
    case "keyword":
      return (
        <Choice
          {...choice}
          options={[...blank, ...parameter.keywords.map((word) => [word, keywordLabelOf(parameter, word)] as const)]}
        />
      );
    case "column":
    case "cells":
      return (
        <Choice
          {...choice}
          options={[
            ...blank,
            ...data.columns.filter((column) => column.name).map((column) => [column.name, column.name] as const),
          ]}
        />
      );
    case "boolean":
      if (!isSet(usual)) {
        return (
          <Choice
            {...choice}
            options={[...blank, ["TRUE", "Yes"], ["FALSE", "No"]]}
            onChange={(word) => onChange(word && word === "TRUE")}
          />
        );
      }
      return (
        <Toggle
          {...{ label, isFaulty, ...help }}
          checked={(isSet(value) ? value : usual) === true}
          onChange={onChange}
        />
      );
    case "term":
    case "terms":
      return (
        <TermsField
          {...{ label, placeholder, isFaulty, onChange, ...help }}
          role={name}
          value={cellText(value)}
          choice={EXPRESSIONS.includes(name) ? "insert" : parameter.kind === "terms" ? "toggle" : "replace"}
          anyColumn={"anyColumn" in parameter || EXPRESSIONS.includes(name)}
        />
      );
    default: {
      const keywords = "keywords" in parameter ? parameter.keywords : [];
      const prompt = isSet(usual) && keywords.length > 0 ? listOf([cellText(usual), ...keywords], "or") : placeholder;
      return (
        <Field label={label} hint={help.hint} validationState={isFaulty ? "error" : "none"}>
          <Input
            className={styles.input}
            title={help.title}
            value={cellText(value ?? usual)}
            placeholder={prompt}
            spellCheck={false}
            onChange={(_, input) => onChange(input.value)}
          />
        </Field>
      );
    }
  }
}

export interface FieldsProps {
  readonly fields: Parameters;
  readonly settings: Settings;
  /** Shows the rare fields among the others. */
  readonly unfolded?: boolean;
  onChange(change: Settings): void;
}

/** A form made from the catalogue. Rare options are folded away, under a title that names any that are set. */
export function Fields({ fields, settings, unfolded, onChange }: FieldsProps): ReactElement {
  const styles = useStyles();
  const { faulty, setEdited } = useFaults();
  const edit = (name: string, value: Literal): void => {
    setEdited(name);
    onChange({ [name]: value });
  };
  const grid = (entries: [string, Parameter][], isFolded: boolean): ReactElement => (
    <div className={styles.grid}>
      {entries.map(([name, parameter]) => {
        const isShort = !isFolded && (["number", "numberOrKeyword"].includes(parameter.kind) || SHORT.includes(name));
        const isExplained = isFolded || EXPLAINED.includes(name);
        return (
          <div key={name} className={mergeClasses(!isShort && styles.wide, name === faulty && styles.faulty)}>
            <ParameterField
              {...{ name, parameter, isExplained }}
              isFaulty={name === faulty}
              value={settings[name]}
              onChange={(value) => edit(name, value)}
            />
          </div>
        );
      })}
    </div>
  );
  const common = Object.entries(fields).filter(([, { rare }]) => unfolded || !rare);
  const rare = Object.entries(fields).filter(([, { rare }]) => !unfolded && rare);
  const changed = rare.filter(
    ([name, field]) => (settingOf(field, settings[name]) ?? usualOf(field)) !== usualOf(field),
  );
  const title = `More options${changed.length > 0 ? ` (set: ${changed.map(([name, field]) => labelOf(name, field)).join(", ")})` : ""}`;
  return (
    <>
      {common.length > 0 && grid(common, false)}
      {rare.length > 0 && (
        <Fold title={title} needsAttention={rare.some(([name]) => name === faulty)}>
          {grid(rare, true)}
        </Fold>
      )}
    </>
  );
}
