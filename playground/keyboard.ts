import { element } from "./page";

/** F6 moves between the grid and the pane, as in Excel. The grid keeps Tab for its own cells. */
export function connectKeyboard(): void {
  const pane = element("pane");
  let lastInPane: HTMLElement | undefined;
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "F6") return;
    event.preventDefault();
    event.stopPropagation();
    const isLeaving = pane.contains(document.activeElement);
    if (isLeaving) lastInPane = document.activeElement as HTMLElement;
    const grid = document.querySelector<HTMLElement>("[data-u-comp=editor][id$=DOCS_NORMAL]");
    const entry = lastInPane?.isConnected ? lastInPane : pane.querySelector<HTMLElement>("[role=tab][tabindex='0']");
    (isLeaving ? grid : entry)?.focus();
  };
  window.addEventListener("keydown", onKey, true);
}
