import { InputError } from "../../base/errors";
import { type Columns, copyOf, dot, filled, rescale, zeros } from "../../numeric/columns";
import { toColumns, toMatrix } from "../../numeric/dense";
import { gram } from "../../numeric/products";
import { orthogonalize, projectOut, RANK_TOLERANCE } from "../../numeric/qr";
import type { Random } from "../../numeric/random";
import { mean } from "../../numeric/statistics";
import { solveUpper } from "../../numeric/triangular";
import { impactsOf } from "./recursive-shocks";
import { correctBias } from "./var-bias";

/** The constant, then lag 1 of every series, then lag 2 and so on: for the `rows` periods from period p. */
export function lagColumns(series: Columns, p: number, rows: number): Float64Array[] {
  const lags = Array.from({ length: p }, (_, lag) => series.map((y) => y.subarray(p - lag - 1, p - lag - 1 + rows)));
  return [filled(rows, 1), ...lags.flat()];
}

/** The bias-corrected VAR from which the bootstrap draws its samples. */
export class GeneratingVar {
  readonly residuals: Columns;
  /** Each shock's impact, for a shock of one unit. */
  readonly impacts: Columns;
  readonly largestRoot: number;
  readonly correctedRoot: number;
  /** Each equation's slopes, in the order of `lagColumns`. */
  private readonly slopes: Columns;
  private readonly constants: Float64Array;
  /** A⁻¹u: the residuals as uncorrelated shocks. */
  private readonly shocks: Columns;

  constructor(
    private readonly series: Columns,
    variables: readonly { name: string }[],
    private readonly p: number,
  ) {
    const periods = series[0].length;
    const columns = lagColumns(series, p, periods - p);
    const { q, r, kept } = orthogonalize(columns, { tolerance: RANK_TOLERANCE });
    const dependent = columns.findIndex((_, j) => kept[j] !== j);
    if (dependent >= 0) {
      throw new InputError(
        `The lags of ${variables[(dependent - 1) % series.length].name} are collinear with the constant and the ` +
          `other lags. Remove it from "variables", or use fewer lags.`,
      );
    }
    this.residuals = series.map((y) => y.slice(p));
    const estimated = projectOut(this.residuals, q).map((coordinates) => solveUpper(r, coordinates).subarray(1));
    // The series are standardised, so a residual this small is an exact fit.
    for (const u of this.residuals) if (dot(u, u) <= 1e-20 * periods) u.fill(0);
    this.impacts = impactsOf(variables, this.residuals, "unit");
    const factors = orthogonalize(this.residuals, { tolerance: 0 });
    this.shocks = factors.q.map((column, j) => rescale(column, factors.r[j][j]));

    const sigma = toMatrix(gram(this.residuals)).div(periods - p - columns.length);
    const corrected = correctBias(toMatrix(estimated).transpose(), sigma, periods);
    ({ largestRoot: this.largestRoot, correctedRoot: this.correctedRoot } = corrected);
    this.slopes = toColumns(corrected.slopes.transpose());
    const lagMeans = Float64Array.from(columns.slice(1), mean);
    this.constants = Float64Array.from(series, (y, i) => mean(y.subarray(p)) - dot(this.slopes[i], lagMeans));
  }

  /** The true response of every series to shock j, from horizon 0. */
  responsesTo(j: number, horizon: number): Columns {
    const paths = zeros(this.p + horizon, this.series.length);
    paths.forEach((path, i) => (path[this.p - 1] = this.impacts[j][i]));
    for (let t = this.p; t < this.p + horizon; t++) paths.forEach((path, i) => (path[t] = this.expected(paths, i, t)));
    return paths.map((path) => path.subarray(this.p - 1));
  }

  /** A new sample: it starts from p periods of the data, and each shock in each period is scaled by a fresh normal. */
  draw(random: Random): Columns {
    const { p, impacts, shocks } = this;
    const periods = this.series[0].length;
    const start = random.below(periods - p + 1);
    const sample = copyOf(this.series).map((y) => y.copyWithin(0, start, start + p));
    const scaled = new Float64Array(sample.length);
    for (let t = p; t < periods; t++) {
      for (let i = 0; i < sample.length; i++) {
        scaled[i] = random.normal() * shocks[i][t - p];
        let value = this.constants[i] + this.expected(sample, i, t);
        for (let j = 0; j <= i; j++) value += impacts[j][i] * scaled[j];
        sample[i][t] = value;
      }
    }
    return sample;
  }

  private expected(paths: Columns, equation: number, t: number): number {
    const slopes = this.slopes[equation];
    let value = 0;
    for (let lag = 1, at = 0; lag <= this.p; lag++) {
      for (let i = 0; i < paths.length; i++) value += slopes[at++] * paths[i][t - lag];
    }
    return value;
  }
}
