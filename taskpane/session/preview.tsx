import { Link, makeStyles } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import type { Result } from "../../src/formulas/result";
import { Answer } from "../controls/answer";
import { useBlame } from "../controls/faults";
import { Message } from "../controls/feedback";
import { Stack } from "../controls/layout";
import { Waiting } from "../controls/waiting";
import type { Results } from "./use-results";

const useStyles = makeStyles({
  frame: { position: "relative", minHeight: "48px" },
  stale: { opacity: 0.25 },
});

/** A preview. While new settings are computed, the last result keeps its place, but is faded and out of reach. */
export function Preview(props: { results: Results; children(all: readonly Result[]): ReactNode }): ReactElement {
  const styles = useStyles();
  const { busy, all, fault, share, isCancelled, cancel, retry } = props.results;
  const frame = useRef<HTMLDivElement>(null);
  useBlame(busy ? undefined : fault);
  // A pinned preview may have been scrolled past the place where its progress and its error show.
  useEffect(() => {
    if (busy) frame.current?.closest("[data-pinned] > *")?.scrollTo({ top: 0 });
  }, [busy]);
  return (
    <Answer>
      <div ref={frame} className={styles.frame} aria-busy={busy}>
        <div className={busy ? styles.stale : undefined} {...(busy && { inert: "" })}>
          <Stack>
            {fault && <Message intent="error">{fault.message}</Message>}
            {isCancelled && (
              <Message intent="info">
                Cancelled. Change a setting, or{" "}
                <Link as="button" inline onClick={retry}>
                  calculate again
                </Link>
                .
              </Message>
            )}
            {all && props.children(all)}
          </Stack>
        </div>
        {busy && <Waiting share={share} onCancel={cancel} />}
      </div>
    </Answer>
  );
}
