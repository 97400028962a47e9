import { Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { Stack } from "../../controls/layout";

const useStyles = makeStyles({
  group: { minWidth: 0, margin: 0, padding: 0, border: "none" },
  name: { padding: 0, marginBottom: tokens.spacingVerticalXS, fontWeight: tokens.fontWeightSemibold },
  input: { minWidth: 0 },
});

export function OptionGroup({ name, children }: { name: string; children: ReactNode }): ReactElement {
  const styles = useStyles();
  return (
    <fieldset className={styles.group}>
      <legend className={styles.name}>{name}</legend>
      <Stack tight>{children}</Stack>
    </fieldset>
  );
}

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

/** How a number is typed. */
export interface Notation {
  /** Continues "Type …". */
  readonly example: string;
  /** Undefined unless the text is such a number. */
  read(text: string): number | undefined;
  write(value: number): string;
}

export const PLAIN_NUMBER: Notation = {
  example: "a number, such as 0.5",
  read: (text) => (text !== "" && Number.isFinite(Number(text)) ? Number(text) : undefined),
  write: String,
};

interface NumberProps {
  readonly label: string;
  readonly value: number | undefined;
  readonly notation: Notation;
  readonly placeholder?: string;
  onChange(value: number | undefined): void;
}

/** Keeps what is being typed, such as "-" or "0.", which isn't yet the number that it will be. */
export function NumberOption({
  label,
  value,
  notation,
  placeholder = "automatic",
  onChange,
}: NumberProps): ReactElement {
  const [typed, setTyped] = useState("");
  const read = (text: string): number | undefined => notation.read(text.trim().replace("−", "-"));
  const stored = value === undefined ? "" : notation.write(value);
  const text = read(typed) === value ? typed : stored;
  const change = (next: string): void => {
    setTyped(next);
    onChange(read(next));
  };
  const problem = /\w/.test(text) && value === undefined ? `Type ${notation.example}.` : undefined;
  return <TextOption label={label} value={text} placeholder={placeholder} problem={problem} onChange={change} />;
}
