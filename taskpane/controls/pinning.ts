// Keeps a wizard's answer in view. When a field is edited out of sight of it, it is pinned above the form.
import { createContext, type RefObject, useCallback, useEffect, useState } from "react";
import { flushSync } from "react-dom";

/** The share of the pane's height that a pinned answer takes. */
export const PINNED_SHARE = 0.46;
const FIELDS = "[role=tabpanel] :is(input, select, textarea)";

export interface Pinning {
  /** The id of the answer that is pinned. */
  readonly pinned?: string;
  /** Puts the pinned answer back in its place, and with `follow` scrolls there. */
  release(follow?: Element): void;
  /** Tells that an answer is gone. */
  forget(id: string): void;
}

export const PinningContext = createContext<Pinning>({ release: () => {}, forget: () => {} });

/** The answer of a field's own section, or else the wizard's first. A field inside an answer has none. */
function answerTo(field: Element, scroller: Element): HTMLElement | null {
  if (field.closest("[data-answer]")) return null;
  return (field.closest("section")?.querySelector("[data-answer]") ??
    scroller.querySelector("[data-answer]")) as HTMLElement | null;
}

/** Whether as much of an answer shows as would if it were pinned. One that is being calculated may yet grow. */
function isInView(answer: HTMLElement, scroller: HTMLElement): boolean {
  const [own, view] = [answer.getBoundingClientRect(), scroller.getBoundingClientRect()];
  const room = PINNED_SHARE * scroller.parentElement!.clientHeight;
  const needed = answer.querySelector("[aria-busy=true]") ? room : Math.min(own.height, room);
  const covered = parseFloat(getComputedStyle(scroller).scrollPaddingBottom) || 0;
  return own.top >= view.top && own.top + needed <= view.bottom - covered;
}

/** Makes a change of layout, and scrolls so that `element` stays where it was, or as near as is in view. */
function keepingPlace(element: Element, scroller: HTMLElement, change: () => void): void {
  const before = element.getBoundingClientRect().top;
  flushSync(change);
  scroller.scrollTop += element.getBoundingClientRect().top - before;
  (element.closest(".fui-Field") ?? element).scrollIntoView({ block: "nearest" });
}

export function usePinning(scrollerRef: RefObject<HTMLElement>): Pinning {
  const [pinned, setPinned] = useState<string>();

  useEffect(() => {
    const scroller = scrollerRef.current!;
    let isPressed = false;
    let frame = 0;
    const attend = ({ target: field }: Event): void => {
      // Nothing may move under a pointer that is down, or its click would land elsewhere.
      if (isPressed || !(field instanceof Element) || !field.matches(FIELDS)) return;
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        const answer = field.isConnected && !isPressed && answerTo(field, scroller);
        if (!answer || (!("pinned" in answer.dataset) && isInView(answer, scroller))) return;
        keepingPlace(field, scroller, () => setPinned(answer.dataset.answer));
      });
    };
    const attendClick = (event: Event): void => {
      // An open list would be left behind by its field.
      if (!(event.target instanceof HTMLSelectElement)) attend(event);
    };
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    scroller.addEventListener("pointerdown", () => (isPressed = true), options);
    for (const end of ["pointerup", "pointercancel", "keydown", "input"]) {
      document.addEventListener(end, () => (isPressed = false), options);
    }
    for (const edit of ["focusin", "input"]) scroller.addEventListener(edit, attend, options);
    scroller.addEventListener("click", attendClick, options);
    return () => {
      listening.abort();
      cancelAnimationFrame(frame);
    };
  }, [scrollerRef]);

  const release = useCallback((follow?: Element): void => {
    setPinned(undefined);
    requestAnimationFrame(() => follow?.scrollIntoView({ block: "start" }));
  }, []);
  const forget = useCallback((id: string): void => setPinned((now) => (now === id ? undefined : now)), []);
  return { pinned, release, forget };
}
