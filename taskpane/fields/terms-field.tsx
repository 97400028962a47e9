import { Field, Input, makeStyles } from "@fluentui/react-components";
import { type KeyboardEvent, type ReactElement, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import { termsIn, toggleTerm } from "../../src/data/terms/parse";
import { variablesOf } from "../sources/data-source";
import { useProject } from "../session/session";
import { type ColumnChoice, ColumnsMenu } from "./columns-menu";
import { completionsFor, type Typing, withTermAt } from "./completion";
import { FieldNames } from "../sources/field-names";
import { CompletionList, MarkedFault } from "./typing-aids";

const useStyles = makeStyles({
  anchor: { position: "relative", display: "grid" },
  input: { paddingRight: "2px", minWidth: 0 },
});

interface Props {
  /** The argument or option, as messages name it. */
  readonly role: string;
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly title?: string;
  readonly hint?: string;
  readonly choice: ColumnChoice;
  /** The field's menu offers every column, not only the numeric ones. */
  readonly anyColumn: boolean;
  /** The formula has refused the field's text, though it may read well. */
  readonly isFaulty?: boolean;
  onChange(value: string): void;
}

/** Terms as the formula takes them. It completes names as they are typed, marks a fault, and has a menu of columns. */
export function TermsField({
  role,
  label,
  value,
  hint,
  choice,
  anyColumn,
  isFaulty,
  onChange,
  ...shown
}: Props): ReactElement {
  const styles = useStyles();
  const { data, project } = useProject();
  const listId = useId();
  const input = useRef<HTMLInputElement>(null);
  const dueCaret = useRef<number>();
  /** Set while completions are wanted, from a keystroke until the caret moves or the focus leaves. */
  const [typing, setTyping] = useState<{ caret: number; active: number }>();

  const names = useMemo(() => new FieldNames(data, project, value), [data, project, value]);
  const fault = useMemo(() => names.faultIn(value, role), [names, value, role]);
  const completions = typing ? completionsFor({ text: value, caret: typing.caret }, names.all) : [];
  const isOpen = typing !== undefined && completions.length > 0;

  useLayoutEffect(() => {
    if (dueCaret.current !== undefined) input.current?.setSelectionRange(dueCaret.current, dueCaret.current);
    dueCaret.current = undefined;
  }, [value]);

  const put = ({ text, caret }: Typing): void => {
    dueCaret.current = caret;
    setTyping(undefined);
    onChange(text);
  };
  const pick = (term: string): void => {
    if (choice !== "insert") return onChange(choice === "toggle" ? toggleTerm(value, term, names.isName) : term);
    put(withTermAt({ text: value, caret: input.current?.selectionStart ?? value.length }, term));
    // The closing menu hands the focus to its button first.
    setTimeout(() => input.current?.focus());
  };
  const press = (event: KeyboardEvent): void => {
    if (!isOpen || event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: completions.length - 1 }[event.key];
    if (step) setTyping({ ...typing, active: (typing.active + step) % completions.length });
    else if (event.key === "Enter" || (event.key === "Tab" && !event.shiftKey)) put(completions[typing.active].result);
    else if (["Escape", "ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) return setTyping(undefined);
    else return;
    event.preventDefault();
  };

  const columns = anyColumn ? data.columns.filter(({ name }) => name) : variablesOf(data, Object.values(project.keys));
  const headers = columns.map(({ name }) => name);
  return (
    <Field
      label={label}
      hint={hint}
      validationState={isFaulty || (fault && !isOpen) ? "error" : "none"}
      validationMessageIcon={null}
      validationMessage={fault && !isOpen ? { children: <MarkedFault fault={fault} /> } : undefined}
    >
      <div className={styles.anchor}>
        <Input
          {...shown}
          ref={input}
          className={styles.input}
          value={value}
          spellCheck={false}
          autoComplete="off"
          aria-autocomplete="list"
          aria-controls={isOpen ? listId : undefined}
          aria-activedescendant={isOpen ? `${listId}-${typing.active}` : undefined}
          contentAfter={
            <ColumnsMenu {...{ label, headers, choice }} items={termsIn(value, names.isName)} onPick={pick} />
          }
          onChange={({ target }) => {
            setTyping({ caret: target.selectionStart ?? target.value.length, active: 0 });
            onChange(target.value);
          }}
          onKeyDown={press}
          onClick={() => setTyping(undefined)}
          onBlur={() => setTyping(undefined)}
        />
        {isOpen && (
          <CompletionList
            id={listId}
            completions={completions}
            active={typing.active}
            onPick={({ result }) => put(result)}
          />
        )}
      </div>
    </Field>
  );
}
