import { Checkbox, Field, makeStyles, Radio, RadioGroup, Select, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

const useStyles = makeStyles({
  select: { minWidth: 0, "& select": { width: "100%", minWidth: 0, textOverflow: "ellipsis" } },
  toggle: { marginLeft: "-8px" },
  question: { fontWeight: tokens.fontWeightSemibold },
  answers: {
    flexWrap: "wrap",
    marginLeft: "-8px",
    "& .fui-Radio__label": { paddingTop: "4px", paddingBottom: "4px" },
    "& .fui-Radio__indicator": { marginTop: "4px", marginBottom: "4px" },
  },
});

interface Props<Value extends string> {
  readonly label: string;
  readonly hint?: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, text: string])[];
  onChange(value: Value): void;
}

/** One of a list, as a drop-down. */
export function Choice<Value extends string>(
  props: Props<Value> & { title?: string; isFaulty?: boolean },
): ReactElement {
  return (
    <Field label={props.label} hint={props.hint} validationState={props.isFaulty ? "error" : "none"}>
      <Select
        className={useStyles().select}
        title={props.title}
        value={props.value}
        onChange={(_, { value }) => props.onChange(value as Value)}
      >
        {props.options.map(([value, text], index) => (
          <option key={index} value={value}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

/** One of a few answers, all in view. */
export function Question<Value extends string>(props: Props<Value> & { inline?: boolean }): ReactElement {
  const styles = useStyles();
  return (
    <Field label={{ children: props.label, className: styles.question }} hint={props.hint}>
      <RadioGroup
        className={styles.answers}
        layout={props.inline ? "horizontal" : "vertical"}
        value={props.value}
        onChange={(_, { value }) => props.onChange(value as Value)}
      >
        {props.options.map(([value, text]) => (
          <Radio key={value} value={value} label={text} />
        ))}
      </RadioGroup>
    </Field>
  );
}

interface ToggleProps {
  readonly label: string;
  /** Added to the toggle's accessible name, where several have the same label. */
  readonly subject?: string;
  readonly hint?: string;
  readonly title?: string;
  readonly checked: boolean;
  readonly isFaulty?: boolean;
  onChange(checked: boolean): void;
}

export function Toggle({ label, subject, hint, title, checked, isFaulty, onChange }: ToggleProps): ReactElement {
  return (
    <Field hint={hint} validationState={isFaulty ? "error" : "none"}>
      <Checkbox
        {...{ label, title, checked }}
        className={useStyles().toggle}
        aria-label={subject && `${label}: ${subject}`}
        onChange={(_, box) => onChange(box.checked === true)}
      />
    </Field>
  );
}
