import type { Change, Workbook } from "../../../workbook/workbook";
import { refresh } from "./refresh";

/** Calculations come in bursts, and one look serves a whole burst. */
const SETTLE_MS = 150;
/** How long a picture may stay while its formula is busy. */
const PATIENCE_MS = 1500;
/** A cell can stay busy for good, so the looks at one grow this far apart. Its result is announced in any case. */
const LONGEST_WAIT_MS = 60_000;
/** After someone else's edit, their Panelsheet has this long to redraw, so that the two don't both. */
const COURTESY_MS = 6000;

/** Refreshes the charts now, and then those of each sheet that changes. `onOutcome` hears of each look's failure, if any. */
export function watch(workbook: Workbook, onOutcome: (error?: unknown) => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let state: "idle" | "waiting" | "looking" | "overtaken" | "stopped" = "idle";
  let busySince: number | undefined;
  let notBefore = 0;
  /** `undefined` stands for all sheets. */
  const due = new Set<string | undefined>();

  const look = async (): Promise<void> => {
    if (Date.now() < notBefore) return wait(notBefore - Date.now());
    state = "looking";
    const sheets = [...due];
    due.clear();
    const isPatient = busySince === undefined || Date.now() - busySince < PATIENCE_MS;
    const scope = sheets.every((sheet) => sheet !== undefined) ? sheets : undefined;
    const [outcome] = await Promise.allSettled([refresh(workbook, isPatient, scope)]);
    const hasFailed = outcome.status === "rejected";
    const metBusy = !hasFailed && outcome.value;
    if (hasFailed || metBusy) for (const sheet of sheets) due.add(sheet);
    busySince = metBusy ? (busySince ?? Date.now()) : undefined;
    onOutcome(hasFailed ? outcome.reason : undefined);
    finish();
  };
  const wait = (milliseconds: number): void => {
    clearTimeout(timer);
    timer = setTimeout(look, milliseconds);
  };
  const finish = (): void => {
    if (state === "stopped") return;
    const isOvertaken = state === "overtaken";
    state = "idle";
    if (isOvertaken) request();
    else if (busySince) wait(Math.min(LONGEST_WAIT_MS, Math.max(PATIENCE_MS, (Date.now() - busySince) / 4)));
  };
  const request = (): void => {
    if (state === "looking") state = "overtaken";
    if (state !== "idle") return;
    state = "waiting";
    wait(SETTLE_MS);
  };
  const onChange = ({ sheet, isRemote }: Change = {}): void => {
    // Steady work by someone else mustn't put the look off for ever.
    if (isRemote && notBefore < Date.now() - SETTLE_MS) notBefore = Date.now() + COURTESY_MS;
    due.add(sheet);
    request();
  };

  const unsubscribe = workbook.onCalculated(onChange);
  onChange();
  return () => {
    state = "stopped";
    clearTimeout(timer);
    unsubscribe();
  };
}
