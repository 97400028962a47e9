import { Caption1, makeStyles, MessageBar, MessageBarBody, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { countOf } from "../../src/base/wording";
import type { Result } from "../../src/formulas/result";
import { WAITING_NOTICE } from "../../workbook/workbook";
import { remarksOf } from "../results/notes";
import { useHostWaiting } from "./host";
import { Fold } from "./layout";
import type { Action } from "./use-action";

const useStyles = makeStyles({
  message: {
    minWidth: 0,
    paddingBottom: tokens.spacingVerticalS,
    "& .fui-MessageBar__bottomReflowSpacer": { display: "none" },
  },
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
export function NoteList({ notes, inView = 2 }: { notes: readonly string[]; inView?: number }): ReactElement {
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

export function ResultNotes({ of }: { of: Result | readonly Result[] }): ReactElement {
  return <NoteList notes={[...new Set([of].flat().flatMap(remarksOf))]} />;
}
