import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { TermFault } from "../../src/data/terms/syntax";
import type { Completion } from "./completion";

const useStyles = makeStyles({
  list: {
    position: "absolute",
    insetInline: 0,
    top: "100%",
    zIndex: 10,
    margin: 0,
    padding: tokens.spacingVerticalXS,
    listStyleType: "none",
    backgroundColor: tokens.colorNeutralBackground1,
    borderRadius: tokens.borderRadiusMedium,
    boxShadow: tokens.shadow16,
  },
  option: {
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalS}`,
    borderRadius: tokens.borderRadiusMedium,
    overflowWrap: "anywhere",
    cursor: "pointer",
    ":hover": { backgroundColor: tokens.colorNeutralBackground1Hover },
  },
  active: {
    backgroundColor: tokens.colorNeutralBackground1Selected,
    outline: `1px solid ${tokens.colorBrandStroke1}`,
  },
  form: { color: tokens.colorNeutralForeground2, fontSize: tokens.fontSizeBase200, marginInlineStart: "1em" },
  echo: {
    display: "block",
    fontFamily: tokens.fontFamilyMonospace,
    color: tokens.colorNeutralForeground1,
    whiteSpace: "pre-wrap",
  },
  fault: { overflowWrap: "anywhere" },
  mark: {
    color: "inherit",
    backgroundColor: tokens.colorPaletteRedBackground2,
    textDecorationLine: "underline",
    textDecorationStyle: "wavy",
  },
});

interface ListProps {
  readonly id: string;
  readonly completions: readonly Completion[];
  readonly active: number;
  onPick(completion: Completion): void;
}

/** The field keeps the focus, and works the list by its keys. */
export function CompletionList({ id, completions, active, onPick }: ListProps): ReactElement {
  const styles = useStyles();
  return (
    <ul id={id} role="listbox" aria-label="Completions" className={styles.list}>
      {completions.map((completion, at) => (
        <li
          key={at}
          id={`${id}-${at}`}
          role="option"
          aria-selected={at === active}
          className={mergeClasses(styles.option, at === active && styles.active)}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onPick(completion)}
        >
          {completion.label}
          {completion.form && <span className={styles.form}>{completion.form}</span>}
        </li>
      ))}
    </ul>
  );
}

const CONTEXT = 24;

/** The text around a fault with the fault marked, then the message. */
export function MarkedFault({ fault: { place, message } }: { fault: TermFault }): ReactElement {
  const styles = useStyles();
  const { text, from } = place;
  const to = Math.min(place.to, from + 3 * CONTEXT);
  return (
    <span className={styles.fault}>
      <span className={styles.echo}>
        {from > CONTEXT && "…"}
        {text.slice(Math.max(from - CONTEXT, 0), from)}
        <mark className={styles.mark}>{text.slice(from, to) || "\u00a0"}</mark>
        {text.slice(to, to + CONTEXT)}
        {to + CONTEXT < text.length && "…"}
      </span>
      {message}
    </span>
  );
}
