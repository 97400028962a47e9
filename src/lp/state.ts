import { InputError } from "../base/errors";
import { hpTrend } from "../data/hp-filter";
import { lagged, type PanelIndex } from "../data/panel";
import { asOperand, type Term } from "../data/term";
import { allNotes, note, type Note, type Notes } from "../notes/note";
import { minus, norm, times } from "../numeric/columns";
import { RANK_TOLERANCE } from "../numeric/qr";
import { mean, standardDeviation, validValues } from "../numeric/statistics";

export type Transition = "dummy" | "logistic" | "weight";

export interface StateSpec {
  readonly term: Term;
  readonly transition: Transition;
  readonly gamma: number;
  /** λ, to use the term's standardised HP cycle. */
  readonly hp?: number;
  readonly lag: number;
  readonly hasIntercept: boolean;
}

const RARE_STATE = 0.05;
const MOST_CATEGORIES = 10;

export function guessTransition({ values }: Term): Transition {
  return values.every((value) => value === 0 || value === 1 || Number.isNaN(value)) ? "dummy" : "logistic";
}

/** Two regimes, mixed by a weight W. */
export class State {
  /** W at each row: the weight of `on`, or of `high`. */
  readonly weight: Float64Array;
  /** In the order of the tables' rows. */
  readonly labels: readonly [string, string];
  /** Each regime's weight, in that order. */
  readonly weights: readonly [Float64Array, Float64Array];
  /** Each regime's sign in high − low, or in on − off. */
  readonly signs: readonly [number, number];
  /** W as a regressor, if the regimes have intercepts of their own. */
  readonly intercept?: Term;
  /** Each term is split once, so that right sides with the same terms have the same columns, and can share a QR. */
  private readonly products: WeakMap<Term, Term[]> = new WeakMap();

  /** `placeOf` names a row in a message. */
  constructor(
    index: PanelIndex,
    readonly spec: StateSpec,
    placeOf: (row: number) => string,
  ) {
    const { term, transition, gamma, hp } = spec;
    const q = hp === undefined ? term.values : standardisedCycle(index, term, hp);
    checkValues(term.name, q, transition, placeOf);
    // 1 − W has a formula of its own, which keeps its digits where W is nearly 1.
    const weightOf = (value: number, sign: number): number =>
      transition === "logistic" ? 1 / (1 + Math.exp(-sign * gamma * value)) : sign > 0 ? value : 1 - value;
    const earlier = lagged(index, q, spec.lag);
    const isDummy = transition === "dummy";
    this.labels = isDummy ? ["off", "on"] : ["high", "low"];
    this.signs = isDummy ? [-1, 1] : [1, -1];
    this.weights = [earlier.map((v) => weightOf(v, this.signs[0])), earlier.map((v) => weightOf(v, this.signs[1]))];
    this.weight = this.weights[isDummy ? 1 : 0];
    if (spec.hasIntercept) this.intercept = { name: `${isDummy ? "on" : "high"}:const`, values: this.weight };
  }

  /** The terms times the first regime's weight, then times the second's. */
  split(terms: readonly Term[]): Term[] {
    const pairs = terms.map((term) => {
      const pair =
        this.products.get(term) ??
        this.labels.map((label, s) => ({ name: `${label}:${term.name}`, values: times(term.values, this.weights[s]) }));
      this.products.set(term, pair);
      return pair;
    });
    return [...pairs.map((pair) => pair[0]), ...pairs.map((pair) => pair[1])];
  }

  /** Refuses a weight that never changes over the sample, and warns if one regime is rare. */
  review(sample: Uint8Array): Notes {
    const { term, transition } = this.spec;
    const weights = validValues(this.weight.filter((_, row) => sample[row]));
    const categorical = categoriesNote(this.spec);
    const cause = categorical ?? (transition === "logistic" ? note("uncentredState", { term: term.name }) : undefined);
    if (!(standardDeviation(weights) > RANK_TOLERANCE)) {
      const advice = cause?.text ?? "Choose a state or a sample in which both regimes occur.";
      throw new InputError(`The state that ${term.name} gives never changes, so there is only one regime. ${advice}`);
    }
    const share = mean(weights);
    if (Math.min(share, 1 - share) >= RARE_STATE) return allNotes(categorical);
    const rare = this.labels[this.signs.indexOf(share < 0.5 ? 1 : -1)];
    return allNotes(note("rareState", { state: rare }), cause);
  }
}

/** For a logistic state that holds only a few whole numbers, such as the codes 1, 2 and 3. */
function categoriesNote({ term, transition, hp }: StateSpec): Note | undefined {
  if (transition !== "logistic" || hp !== undefined || guessTransition(term) === "dummy") return undefined;
  const values = validValues(term.values);
  const codes = values.every(Number.isInteger) ? [...new Set(values)] : [];
  if (codes.length < 2 || codes.length > MOST_CATEGORIES) return undefined;
  return note("categoricalState", { term: term.name, condition: `${asOperand(term)} = ${Math.max(...codes)}` });
}

/** Each unit's cycle, standardised over all rows together. */
function standardisedCycle(index: PanelIndex, { name, values }: Term, lambda: number): Float64Array {
  const cycle = minus(values, hpTrend(index, values, lambda));
  const valid = validValues(cycle);
  if (!(norm(valid) > 1e-13 * norm(validValues(values)))) {
    throw new InputError(`The state ${name} has no cycle around its trend. Remove "hp", or choose another state.`);
  }
  const [centre, spread] = [mean(valid), standardDeviation(valid)];
  return cycle.map((value) => (value - centre) / spread);
}

function checkValues(name: string, q: Float64Array, transition: Transition, placeOf: (row: number) => string): void {
  if (transition === "logistic") return;
  const row = q.findIndex((value) => value < 0 || value > 1 || (transition === "dummy" && value > 0 && value < 1));
  if (row < 0) return;
  throw new InputError(
    `As a ${transition}, the state ${name} must be ${transition === "dummy" ? "0 or 1" : "from 0 to 1"}, but it is ` +
      `${q[row]} in ${placeOf(row)}. Recode it, or set "transition" to logistic.`,
  );
}
