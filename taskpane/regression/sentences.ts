import { recordsOf, type Table } from "../../src/base/cells";
import { countOf, listOf } from "../../src/base/wording";
import { formatNumber, itemsOf, percent, SIGNIFICANCE, statedP } from "../results/tables";

export function regressionSentence(estimates: Table, y: string): string {
  const clear = recordsOf(estimates)
    .filter(({ Term, p }) => Term !== "const" && typeof p === "number" && p < SIGNIFICANCE)
    .map(
      ({ Term, Estimate }) =>
        `${Number(Estimate) > 0 ? "rises" : "falls"} by ${formatNumber(Math.abs(Number(Estimate)))} with each unit of ${Term}`,
    );
  const level = `the ${percent(SIGNIFICANCE)} level`;
  if (clear.length === 0) return `No regressor is significant at ${level}.`;
  return `Other regressors held equal, ${y} ${listOf(clear)}. ${clear.length === 1 ? "This is" : "These are"} significant at ${level}.`;
}

/** What GMM's own tests say, from its summary. Undefined for any other model. */
export function gmmSentence(summary: Table): string | undefined {
  const { "Sargan-Hansen p": hansen, "AR(1) p": first, "AR(2) p": second, Instruments, Units } = itemsOf(summary);
  if (hansen === undefined) return undefined;
  const verdict = (p: number): string => (p < SIGNIFICANCE ? "rejects" : "doesn't reject");
  return [
    typeof hansen === "number"
      ? `The Sargan-Hansen test ${verdict(hansen)} the instruments (${statedP(hansen)}).`
      : "The Sargan-Hansen test can't be made.",
    typeof second !== "number"
      ? "The AR(2) test can't be made."
      : second < SIGNIFICANCE
        ? `The differenced errors have AR(2) correlation (${statedP(second)}), so start the instruments at a later lag.`
        : `The differenced errors give no sign of AR(2) correlation (${statedP(second)}).`,
    typeof first === "number" && `AR(1), which is expected, has ${statedP(first)}.`,
    `It has ${countOf(Number(Instruments), "instrument")} for ${countOf(Number(Units), "unit")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
