import { Caption1, makeStyles, MessageBar, MessageBarBody, Spinner, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { Table } from "../../src/base/cells";
import { countOf } from "../../src/base/wording";
import { WAITING_NOTICE } from "../../workbook/workbook";
import { notesOf } from "../formulas/tables";
import { Fold, Stack } from "./layout";
import type { Action } from "./use-action";
import { useHostWaiting } from "./use-host-waiting";
import type { Results } from "./use-results";

const useStyles = makeStyles({
  message: {
    minWidth: 0,
    paddingBottom: tokens.spacingVerticalS,
    "& .fui-MessageBar__bottomReflowSpacer": { display: "none" },
  },
  frame: { position: "relative", minHeight: "40px" },
  stale: { opacity: 0.25 },
  spinner: { position: "absolute", top: tokens.spacingVerticalS, left: 0, right: 0 },
});

type Intent = "info" | "success" | "warning" | "error";

export function Message({ intent, children }: { intent: Intent; children: ReactNode }): ReactElement {
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      className={useStyles().message}
      role={intent === "error" ? "alert" : "status"}
    >
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}

export function ActionOutcome({ action: { busy, outcome } }: { action: Action }): ReactElement | null {
  const isWaiting = useHostWaiting();
  if (busy && isWaiting) return <Message intent="warning">{WAITING_NOTICE}</Message>;
  return outcome ? (
    <div data-outcome={outcome.intent}>
      <Message intent={outcome.intent}>{outcome.text}</Message>
    </div>
  ) : null;
}

/** The first few notes, with the rest folded away. */
export function Notes({ notes, inView = 2 }: { notes: readonly string[]; inView?: number }): ReactElement {
  const messages = notes.map((note) => (
    <Message key={note} intent="info">
      <Caption1>{note}</Caption1>
    </Message>
  ));
  const rest = messages.slice(inView);
  return (
    <>
      {messages.slice(0, inView)}
      {rest.length > 0 && <Fold title={countOf(rest.length, "more note")}>{rest}</Fold>}
    </>
  );
}

export function TableNotes({ table }: { table: Table }): ReactElement {
  return <Notes notes={notesOf(table)} />;
}

/** A preview. While new settings are computed, the last result keeps its place, but is faded and out of reach. */
export function Preview(props: { results: Results; children(tables: readonly Table[]): ReactNode }): ReactElement {
  const styles = useStyles();
  const { busy, tables, message } = props.results;
  return (
    <div className={styles.frame} aria-busy={busy}>
      <div className={busy ? styles.stale : undefined} {...(busy && { inert: "" })}>
        <Stack>
          {message !== undefined && <Message intent="error">{message}</Message>}
          {tables && props.children(tables)}
        </Stack>
      </div>
      {busy && <Spinner className={styles.spinner} size="tiny" label="Calculating…" />}
    </div>
  );
}
