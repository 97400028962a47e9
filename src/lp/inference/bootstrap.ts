import { InputError } from "../../base/errors";
import type { Simulation } from "../../base/simulation";
import type { Term } from "../../data/term";
import { allNotes, note } from "../../notes/note";
import { addScaled, type Columns, copyOf, filled, norm } from "../../numeric/columns";
import { type Basis, orthogonalize, projectOut, RANK_TOLERANCE } from "../../numeric/qr";
import { Random } from "../../numeric/random";
import { withoutRow } from "../../numeric/shrinking-qr";
import { mean, quantileOfSorted, standardDeviation, validValues } from "../../numeric/statistics";
import { TooFewRows } from "../../regression/design";
import { GeneratingVar, lagColumns } from "../identification/generating-var";
import type { ShockSize } from "../identification/shock-size";
import type { Point } from "../read-responses";

export interface BootstrapSpec {
  /** In causal order, over consecutive periods, with nothing missing. */
  readonly variables: readonly Term[];
  /** Places in `variables`. */
  readonly shocks: readonly number[];
  readonly responses: readonly number[];
  readonly lags: number;
  readonly horizon: number;
  readonly size: ShockSize;
  readonly level: number;
  readonly reps: number;
  readonly seed: number;
}

export interface BootstrapCurve {
  readonly shock: string;
  readonly response: string;
  readonly points: readonly (Omit<Point, "df"> & { readonly lower: number; readonly upper: number })[];
}

/** Pope's correction takes time as the fourth power of this. */
const MOST_LAGGED_TERMS = 150;

/**
 * Recursive responses with percentile-t bands from a wild bootstrap of a bias-corrected VAR (after Montiel Olea and
 * Plagborg-Møller 2021). A replication gives t* for each shock, response and horizon, in that order.
 */
export class ResponseBootstrap implements Simulation<BootstrapCurve[]> {
  readonly reps: number;
  readonly width: number;
  readonly hasInterim: boolean = false;
  readonly generator: GeneratingVar;
  private readonly scales: number[];
  private readonly estimates: Estimates;
  private readonly targets: Float64Array;

  constructor(private readonly spec: BootstrapSpec) {
    const { variables, shocks, responses, lags, horizon } = spec;
    const terms = lags * variables.length;
    if (terms > MOST_LAGGED_TERMS) {
      throw new InputError(
        `The VAR has ${terms} lagged terms, and the bootstrap's limit is ${MOST_LAGGED_TERMS}. Use fewer lags or variables.`,
      );
    }
    const rows = Math.max(variables[0].values.length - lags, 0);
    if (rows <= terms + 1 + variables.length) throw new TooFewRows(rows, terms + 1 + variables.length);
    this.reps = spec.reps;
    this.width = shocks.length * responses.length * (horizon + 1);

    // Standardising changes no t*, and keeps the companion matrix well scaled.
    this.scales = variables.map(({ values }) => standardDeviation(values));
    const series = variables.map(({ values }, i) => {
      const centre = mean(values);
      const varies = this.scales[i] > RANK_TOLERANCE * Math.abs(centre);
      return values.map((value) => (varies ? (value - centre) / this.scales[i] : 0));
    });
    this.generator = new GeneratingVar(series, variables, lags);
    this.estimates = estimate(series, spec, this.width);
    this.targets = new Float64Array(this.width);
    shocks.forEach((j, s) => {
      const paths = this.generator.responsesTo(j, horizon);
      responses.forEach((r, place) => this.targets.set(paths[r], (s * responses.length + place) * (horizon + 1)));
    });
  }

  replicate(first: number, count: number): Float64Array {
    const draws = new Float64Array(count * this.width);
    for (let done = 0; done < count; done++) {
      const sample = this.generator.draw(new Random(this.spec.seed, first + done));
      const { means, errors } = estimate(sample, this.spec, this.width);
      for (let i = 0; i < this.width; i++) {
        draws[done * this.width + i] = errors[i] > 0 ? (means[i] - this.targets[i]) / errors[i] : NaN;
      }
    }
    return draws;
  }

  conclude(draws: Float64Array): BootstrapCurve[] {
    const { variables, shocks, responses, lags, horizon, level, size } = this.spec;
    const { means, errors } = this.estimates;
    const reps = draws.length / this.width;
    const tail = (1 - level) / 2;
    let at = 0;

    const pointAt = (h: number, scale: number): BootstrapCurve["points"][number] => {
      const i = at++;
      const sorted = validValues(filled(reps, 0).map((_, rep) => draws[rep * this.width + i])).sort();
      const [estimate, se] = [scale * means[i], scale * errors[i]];
      const bound = (p: number): number => (se === 0 ? estimate : estimate - se * quantileOfSorted(sorted, p, "exc"));
      const notes = allNotes(
        Number.isNaN(estimate) && note("tooFewAtHorizon"),
        se > 0 && sorted.length < reps && note("failedReplications", { count: reps - sorted.length }),
        se > 0 && (reps + 1) * tail < 1 - 1e-9 && note("tooFewReplications"),
      );
      const observations = Math.max(variables[0].values.length - lags - h, 0);
      return { mean: estimate, se, lower: bound(1 - tail), upper: bound(tail), observations, notes };
    };

    return shocks.flatMap((j) => {
      const residuals = this.generator.residuals[j];
      const shockSize = size === "sd" ? (this.scales[j] * norm(residuals)) / Math.sqrt(residuals.length - 1) : 1;
      return responses.map((r) => {
        const scale = shockSize * (this.scales[r] / this.scales[j]);
        const points = Array.from({ length: horizon + 1 }, (_, h) => pointAt(h, scale));
        return { shock: variables[j].name, response: variables[r].name, points };
      });
    });
  }
}

interface Estimates {
  readonly means: Float64Array;
  readonly errors: Float64Array;
}

/**
 * Regresses yᵣ(t+h) on a constant, p lags and y₁(t), …, yⱼ(t). Mean is the last coefficient, and its error is robust
 * times √(N/(N − k)). The shocks' regressions are nested, so one QR serves them all, and loses a row at each
 * horizon.
 */
function estimate(series: Columns, { shocks, responses, lags, horizon }: BootstrapSpec, width: number): Estimates {
  const [means, errors] = [filled(width, NaN), filled(width, NaN)];
  const current = series.slice(0, Math.max(...shocks) + 1);
  const leading = 1 + lags * series.length;
  const firstShock = Math.min(...shocks);
  const factorise = (rows: number): Basis =>
    orthogonalize([...lagColumns(series, lags, rows), ...current.map((y) => y.subarray(lags, lags + rows))], {
      tolerance: RANK_TOLERANCE,
    });
  let basis: Basis | undefined;
  for (let h = 0, rows = series[0].length - lags; h <= horizon && rows > leading + 1; h++, rows--) {
    basis = (basis && withoutRow(basis, rows, RANK_TOLERANCE)) ?? factorise(rows);
    const { q, r, kept } = basis;
    const residuals = copyOf(responses.map((response) => series[response].subarray(lags + h)));
    const coordinates = projectOut(residuals, q);

    for (let last = q.length - 1; last >= leading + firstShock; last--) {
      const j = last - leading;
      const s = shocks.indexOf(j);
      const df = rows - last - 1;
      residuals.forEach((u, place) => {
        if (s >= 0 && df > 0 && kept[last] === last) {
          const at = (s * responses.length + place) * (horizon + 1) + h;
          const isKnown = h === 0 && responses[place] <= j;
          const squares = squaredScores(q[last], u);
          means[at] = isKnown ? Number(responses[place] === j) : coordinates[place][last] / r[last][last];
          errors[at] = isKnown ? 0 : Math.sqrt((squares * rows) / df) / r[last][last];
        }
        addScaled(u, q[last], coordinates[place][last]);
      });
    }
  }
  return { means, errors };
}

function squaredScores(direction: Float64Array, residuals: Float64Array): number {
  let total = 0;
  for (let t = 0; t < direction.length; t++) total += (direction[t] * residuals[t]) ** 2;
  return total;
}
