import { Caption1, Link, makeStyles, MessageBar, MessageBarBody, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import type { Table } from "../../src/base/cells";
import { countOf } from "../../src/base/wording";
import { WAITING_NOTICE } from "../../workbook/workbook";
import { notesOf } from "../results/notes";
import { Answer } from "./answer";
import { useBlame } from "./faults";
import { Fold, Stack } from "./layout";
import type { Action } from "./use-action";
import { useHostWaiting } from "./host";
import type { Results } from "../session/use-results";
import { Waiting } from "./waiting";

const useStyles = makeStyles({
  message: {
    minWidth: 0,
    paddingBottom: tokens.spacingVerticalS,
    "& .fui-MessageBar__bottomReflowSpacer": { display: "none" },
  },
  frame: { position: "relative", minHeight: "48px" },
  stale: { opacity: 0.25 },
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
  const { busy, tables, message, share, isCancelled, cancel, retry } = props.results;
  const frame = useRef<HTMLDivElement>(null);
  useBlame(busy ? undefined : message);
  // A pinned preview may have been scrolled past the place where its progress and its error show.
  useEffect(() => {
    if (busy) frame.current?.closest("[data-pinned] > *")?.scrollTo({ top: 0 });
  }, [busy]);
  return (
    <Answer>
      <div ref={frame} className={styles.frame} aria-busy={busy}>
        <div className={busy ? styles.stale : undefined} {...(busy && { inert: "" })}>
          <Stack>
            {message !== undefined && <Message intent="error">{message}</Message>}
            {isCancelled && (
              <Message intent="info">
                Cancelled. Change a setting, or{" "}
                <Link as="button" inline onClick={retry}>
                  calculate again
                </Link>
                .
              </Message>
            )}
            {tables && props.children(tables)}
          </Stack>
        </div>
        {busy && <Waiting share={share} onCancel={cancel} />}
      </div>
    </Answer>
  );
}
