import { Checkbox, Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { Message } from "../../ui/feedback";
import { Pair, Stack } from "../../ui/layout";
import type { Axis } from "../figures/figure";
import { rangeProblem } from "../figures/styled";
import { dateText } from "../plotly/axes";
import type { AxisStyle } from "../style";

const useStyles = makeStyles({
  group: {
    minWidth: 0,
    margin: 0,
    padding: 0,
    borderTopStyle: "none",
    borderBottomStyle: "none",
    borderLeftStyle: "none",
    borderRightStyle: "none",
  },
  name: { padding: 0, marginBottom: tokens.spacingVerticalXS, fontWeight: tokens.fontWeightSemibold },
  input: { minWidth: 0 },
  check: { marginLeft: "-8px" },
});

interface TextProps {
  readonly label: string;
  readonly value: string | undefined;
  readonly placeholder: string;
  readonly problem?: string;
  onChange(text: string): void;
}

export function TextOption({ label, value = "", placeholder, problem, onChange }: TextProps): ReactElement {
  return (
    <Field label={label} validationMessage={problem}>
      <Input
        className={useStyles().input}
        value={value}
        placeholder={placeholder}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}

/** Undefined unless the text is a number, or on a date axis 2001, 2001Q2, 2001-04 or 2001-04-15. */
function readLimit(text: string, isDate: boolean): number | undefined {
  const typed = text.trim().replace("−", "-");
  if (!isDate) return typed !== "" && Number.isFinite(Number(typed)) ? Number(typed) : undefined;
  const [, year, quarter, month = quarter ? 3 * +quarter - 2 : 1, day = 1] =
    /^([1-9]\d{3})(?:Q([1-4])|-(\d\d?)(?:-(\d\d?))?)?$/i.exec(typed) ?? [];
  const date = new Date(Date.UTC(+year!, +month - 1, +day));
  return date.getUTCMonth() === +month - 1 ? date.getTime() : undefined;
}

interface LimitProps {
  readonly label: string;
  readonly value: number | undefined;
  readonly isDate: boolean;
  onChange(value: number | undefined): void;
}

/** Keeps what is being typed, such as "-" or "0.", which isn't yet the number that it will be. */
function Limit({ label, value, isDate, onChange }: LimitProps): ReactElement {
  const [typed, setTyped] = useState("");
  const stored = value === undefined ? "" : isDate ? dateText(value) : String(value);
  const text = readLimit(typed, isDate) === value ? typed : stored;
  const example = isDate ? "a date, such as 2001 or 2001-03" : "a number, such as 0.5";
  const change = (next: string): void => {
    setTyped(next);
    onChange(readLimit(next, isDate));
  };
  const problem = /\w/.test(text) && value === undefined ? `Type ${example}.` : undefined;
  return <TextOption label={label} value={text} placeholder="automatic" problem={problem} onChange={change} />;
}

interface Props {
  readonly name: string;
  readonly axis: Axis;
  readonly style: AxisStyle | undefined;
  /** Some values are 0 or less. */
  readonly reachesZero: boolean;
  readonly allowsLog: boolean;
  onChange(style: AxisStyle): void;
}

export function AxisOptions({ name, axis, style = {}, reachesZero, allowsLog, onChange }: Props): ReactElement {
  const styles = useStyles();
  const isDate = axis.dateFormat !== undefined;
  const isLog = allowsLog && (style.log ?? axis.log ?? false);
  const problem = rangeProblem(style, isLog);
  return (
    <fieldset className={styles.group}>
      <legend className={styles.name}>{name}</legend>
      <Stack tight>
        <TextOption
          label="Label"
          value={style.label}
          placeholder={axis.label}
          onChange={(label) => onChange({ ...style, label })}
        />
        <Pair>
          <Limit label="From" value={style.min} isDate={isDate} onChange={(min) => onChange({ ...style, min })} />
          <Limit label="To" value={style.max} isDate={isDate} onChange={(max) => onChange({ ...style, max })} />
        </Pair>
        {allowsLog && (
          <Checkbox
            className={styles.check}
            label="Log scale"
            checked={isLog}
            onChange={(_, { checked }) => onChange({ ...style, log: checked === true })}
          />
        )}
        {problem && <Message intent="error">{problem}</Message>}
        {isLog && reachesZero && <Message intent="warning">A log scale leaves out the values of 0 or less.</Message>}
      </Stack>
    </fieldset>
  );
}
