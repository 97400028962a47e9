import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { PinOff16Regular } from "@fluentui/react-icons";
import { type MouseEvent, type ReactElement, type ReactNode, useContext, useEffect, useId, useRef } from "react";
import { PINNED_SHARE, PinningContext } from "./pinning";

const useStyles = makeStyles({
  pinned: {
    position: "fixed",
    zIndex: 3,
    inset: "0 0 auto",
    height: `${100 * PINNED_SHARE}%`,
    boxSizing: "border-box",
    borderBottom: `2px solid ${tokens.colorNeutralStroke1}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  content: { display: "flex", flexDirection: "column", rowGap: tokens.spacingVerticalM, minWidth: 0 },
  scrolled: {
    height: "100%",
    boxSizing: "border-box",
    overflowY: "auto",
    padding: `${tokens.spacingVerticalS} 28px ${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    "& > *": { flexShrink: 0 },
  },
  unpin: { position: "absolute", top: "2px", right: "2px" },
  back: { alignSelf: "flex-start" },
});

/** What a wizard's fields lead to. While one of them is edited out of its sight, it is pinned above the form. */
export function Answer({ children }: { children: ReactNode }): ReactElement {
  const styles = useStyles();
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const { pinned, release, forget } = useContext(PinningContext);
  const isPinned = pinned === id;
  useEffect(() => () => forget(id), [forget, id]);
  // What is unfolded needs more room than there is above the form.
  const makeRoom = ({ target }: MouseEvent): void => {
    const opener = (target as Element).closest("button[aria-expanded=false]");
    if (opener) release(opener);
  };
  const unpin = (): void => release(box.current!);
  return (
    <>
      <div
        ref={box}
        className={isPinned ? styles.pinned : undefined}
        data-answer={id}
        data-pinned={isPinned || undefined}
      >
        <div
          className={mergeClasses(styles.content, isPinned && styles.scrolled)}
          {...(isPinned && { role: "region", "aria-label": "Pinned preview", tabIndex: 0, onClickCapture: makeRoom })}
        >
          {children}
        </div>
        {isPinned && (
          <Button
            className={styles.unpin}
            size="small"
            appearance="subtle"
            icon={<PinOff16Regular />}
            title="Unpin the preview"
            aria-label="Unpin the preview"
            onClick={unpin}
          />
        )}
      </div>
      {isPinned && (
        <Button className={styles.back} size="small" onClick={unpin}>
          Show it here in full
        </Button>
      )}
    </>
  );
}
