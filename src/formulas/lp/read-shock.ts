// The terms of an observed shock, and the sums of them that `combine` asks for.
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import type { Dataset, TermTexts } from "../../data/dataset";
import { completeRows } from "../../data/panel";
import { distinctTerms, type Term, valuesOf } from "../../data/term";
import type { ObservedShock } from "../../lp/identification/observed-shock";
import { dot, minus, norm } from "../../numeric/columns";
import { Call } from "../call";
import { readCombinations } from "../combine";

interface ShockOptions {
  readonly combine?: TermTexts;
  readonly instruments?: TermTexts;
  readonly outcome: string;
  readonly shocksize: string;
  readonly show: string;
}

/** Only a function that has `combine` takes several terms. */
export function readShock(
  call: Call<ShockOptions>,
  dataset: Dataset,
  texts: TermTexts,
  sample: Uint8Array,
): Pick<ObservedShock, "terms" | "combinations"> {
  const terms =
    "combine" in call.parameters ? distinctTerms(dataset.terms(texts, "shock")) : [dataset.term(texts, "shock")];
  const { combine } = call.values;
  if (terms.length > 1 || combine) refuseWhatNeedsOneShock(call.values);
  return { terms, combinations: combine ? weightedSums(dataset, combine, terms, sample) : [] };
}

function refuseWhatNeedsOneShock({ instruments, outcome, shocksize, show }: ShockOptions): void {
  const [option, what] =
    Object.entries({
      instruments: instruments && '"instruments"',
      outcome: outcome === "multiplier" && "a multiplier",
      shocksize: shocksize === "sd" && '"shocksize" sd',
      show: show === "variance" && "the variance table",
    }).find(([, own]) => own) ?? [];
  if (!option) return;
  throw new InputError(
    `Several terms in "shock", or "combine", can't go with ${what}. Remove that, or keep one term.`,
    option,
  );
}

function weightedSums(
  dataset: Dataset,
  texts: TermTexts,
  terms: readonly Term[],
  sample: Uint8Array,
): ObservedShock["combinations"] {
  const names = terms.map(({ name }) => name);
  const shock = { names, regressors: terms, rows: completeRows(valuesOf(terms), sample), noun: `the terms of "shock"` };
  // A weighted sum has one gradient everywhere. These two points differ in every sign, and in the terms' order.
  const point = Float64Array.from(terms, (_, j) => Math.sqrt(j + 2));
  const [here, there] = [1, -3].map((scale) =>
    readCombinations(dataset, texts, { ...shock, values: point.map((value) => scale * value) }),
  );
  const sums = here.map(({ name, value, gradient }, c) => {
    const rounding = 1e-12 * norm(gradient);
    const isSum =
      norm(minus(gradient, there[c].gradient)) < rounding && Math.abs(value - dot(gradient, point)) < rounding;
    if (isSum) return { name, weights: gradient };
    throw new InputError(
      `"combine" has ${quote(name)}, which isn't a weighted sum of the shock's terms. Write one without a constant, such as a - b or a + 2*b.`,
      "combine",
    );
  });
  return sums.filter(({ name }, c) => !names.includes(name) && sums.findIndex((own) => own.name === name) === c);
}
