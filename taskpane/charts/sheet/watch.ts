import type { Workbook } from "../../../workbook/workbook";
import { refresh } from "./refresh";

/** Calculations come in bursts, and one look serves a whole burst. */
const SETTLE_MS = 150;
/** How long a picture may stay while its formula is busy. */
const PATIENCE_MS = 1500;

/** Refreshes the charts now, and after each calculation. */
export function watch(workbook: Workbook, onError: (error: unknown) => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let state: "idle" | "waiting" | "looking" | "overtaken" | "stopped" = "idle";
  let busySince: number | undefined;

  const look = async (): Promise<void> => {
    state = "looking";
    const isPatient = busySince === undefined || Date.now() - busySince < PATIENCE_MS;
    const metBusy = await refresh(workbook, isPatient).catch(onError);
    busySince = metBusy ? (busySince ?? Date.now()) : undefined;
    finish(!!metBusy);
  };
  const finish = (metBusy: boolean): void => {
    if (state === "stopped") return;
    const isOvertaken = state === "overtaken";
    state = "idle";
    if (isOvertaken) request();
    else if (metBusy) timer = setTimeout(look, PATIENCE_MS);
  };
  const request = (): void => {
    if (state === "looking") state = "overtaken";
    if (state !== "idle") return;
    state = "waiting";
    clearTimeout(timer);
    timer = setTimeout(look, SETTLE_MS);
  };

  const unsubscribe = workbook.onCalculated(request);
  request();
  return () => {
    state = "stopped";
    clearTimeout(timer);
    unsubscribe();
  };
}
