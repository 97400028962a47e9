import { completeRows, gather } from "../../data/panel";
import type { Term } from "../../data/term";
import { standardDeviation } from "../../numeric/statistics";

export type ShockSize = "unit" | "sd";

/** 1, or the shock's standard deviation over the sample. */
export function sizeOf({ values }: Term, size: ShockSize, sample: Uint8Array): number {
  return size === "unit" ? 1 : standardDeviation(gather(values, completeRows([values], sample)));
}
