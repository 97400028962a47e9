// A table for a paper with a row for each term.
import { cellText, recordsOf, type Table, type TableRecord } from "../../base/cells";
import type { Notes } from "../../notes/note";
import type { ModelRecord } from "../model/record";
import type { DraftResult } from "../result";
import type { Draft } from "../tables";
import { type PaperCall, paperOf, type PaperRow, paperStyleOf } from "./paper";

/** `coefficients` is the function's own table of that name, and `y` the usual title. */
export function termsPaper(call: PaperCall, model: ModelRecord, y: string, coefficients: Draft): DraftResult {
  const { stars } = paperStyleOf(call);
  const notesAt = coefficients[0].indexOf("Note");
  const rows = recordsOf(coefficients as Table).map((row, place): PaperRow => {
    const { Part, Estimate, SE, p, LB, UB } = row;
    // A threshold has a confidence set and no SE. Zero is no null for a transition's slope or location.
    const hasSe = Number.isFinite(SE) || !Number.isFinite(LB);
    const hasLimits = Number.isFinite(LB) && (model.bands === "profile" || !hasSe);
    const isTested = !String(Part).startsWith("transition") && Number(SE) > 0 && Number.isFinite(p);
    return {
      label: labelOf(row),
      value: Estimate,
      se: hasSe ? SE : undefined,
      limits: hasLimits ? [LB, UB] : undefined,
      stars: isTested ? stars.filter((size) => Number(p) < size).length : 0,
      notes: coefficients[place + 1][notesAt] as Notes,
    };
  });
  return paperOf(call, model, [{ title: call.values.title ?? y, rows }]);
}

function labelOf({ Part = "linear", Term }: TableRecord): string {
  const [part, number = ""] = String(Part).split(" ");
  if (part === "linear") return cellText(Term);
  if (part === "nonlinear") return `${Term} × g${number}`;
  return part === "transition" ? `${Term} ${number}`.trim() : `${Term} (${Part})`;
}
