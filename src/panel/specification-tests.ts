// Tests that help to choose a panel regression's effects and errors. None depends on the model or the errors chosen.
import { completeRows, differenced, gather, lagged, type PanelIndex, subIndex } from "../data/panel";
import { type Note, note } from "../notes/note";
import { type Columns, copyOf, dot, minus, norm, rescale } from "../numeric/columns";
import { chiSquareTail, fTail, normalCdf, twoSidedP } from "../numeric/distributions";
import { orthogonalize, projectOut, RANK_TOLERANCE } from "../numeric/qr";
import { absorb, type Absorption, type FixedEffects } from "../regression/effects/absorb";
import { byUnit, groupMeans, groupSums, spread } from "../regression/groups";
import { roundingFloor } from "../regression/least-squares";
import { clusteredScoreStatistic } from "../regression/wald";
import { crossSectionDependence } from "./dependence";
import { equalSlopes } from "./equal-slopes";

/** A regression's complete rows. */
export interface TestedRegression {
  readonly index: PanelIndex;
  readonly y: Float64Array;
  readonly x: Columns;
  readonly hasPeriodEffects: boolean;
}

/** What isn't given doesn't apply, or couldn't be computed: then `note` says why. */
interface Verdict {
  readonly statistic?: number;
  readonly df1?: number;
  readonly df2?: number;
  readonly p?: number;
  readonly note?: Note;
}

export interface SpecificationTest extends Verdict {
  readonly name: string;
  readonly nullHypothesis: string;
}

interface PlainFit {
  readonly absorption?: Absorption;
  readonly kept: readonly number[];
  readonly q: Columns;
  readonly residuals: Float64Array;
  /** 0 for an exact fit. */
  readonly ssr: number;
  readonly rank: number;
}

const EXACT: Verdict = { note: note("nothingLeftToTest") };

function plainFit({ index, y, x }: TestedRegression, effects: FixedEffects | "constant" | "none"): PlainFit {
  const asOneUnit = { ...index, unit: new Int32Array(y.length) };
  const absorption =
    effects === "none" ? undefined : effects === "constant" ? absorb(asOneUnit, "unit") : absorb(index, effects);
  const [residuals, ...columns] = copyOf([y, ...x]);
  absorption?.remove([residuals, ...columns]);
  const { q, kept } = orthogonalize(columns, { tolerance: RANK_TOLERANCE, lengths: x.map(norm), overwrite: true });
  projectOut([residuals], q);
  const ssr = dot(residuals, residuals);
  return {
    absorption,
    kept,
    q,
    residuals,
    ssr: ssr > roundingFloor(y) ? ssr : 0,
    rank: kept.length + (absorption?.rank ?? 0),
  };
}

function addedDummies(without: PlainFit, withThem: PlainFit): Verdict {
  const [df1, df2] = [withThem.rank - without.rank, withThem.residuals.length - withThem.rank];
  if (df1 <= 0) return { note: note("termsHoldEffects") };
  if (df2 <= 0 || withThem.ssr === 0) return EXACT;
  const statistic = Math.max(without.ssr - withThem.ssr, 0) / df1 / (withThem.ssr / df2);
  return { statistic, df1, df2, p: fTail(statistic, df1, df2) };
}

/** n²(Σᵢ(Σₜe)²/Σe² − 1)² / (2(ΣTᵢ² − n)). */
function breuschPagan({ index }: TestedRegression, { residuals, ssr }: PlainFit): Verdict {
  const units = byUnit(index);
  const pairs = units.sizes.reduce((sum, size) => sum + size * (size - 1), 0);
  if (pairs === 0 || units.sizes.length < 2) return { note: note("needsRepeatedUnits") };
  if (ssr === 0) return EXACT;
  const sums = groupSums(units, residuals);
  const statistic = (residuals.length * (dot(sums, sums) / ssr - 1)) ** 2 / (2 * pairs);
  return { statistic, df1: 1, p: chiSquareTail(statistic, 1) };
}

/** The score test, clustered by unit, for adding the terms' unit means to the pooled regression. */
function mundlak({ index, x }: TestedRegression, pooled: PlainFit, within: PlainFit): Verdict {
  if (pooled.ssr === 0) return EXACT;
  const units = byUnit(index);
  const means = within.kept.map((term) => spread(units, groupMeans(units, x[term])));
  pooled.absorption?.remove(means);
  const lengths = within.kept.map((term) => norm(x[term]));
  const { q: directions } = orthogonalize(means, { tolerance: RANK_TOLERANCE, lengths, after: pooled.q });
  const df1 = directions.length;
  if (df1 === 0) return { note: note("noUnitMeans") };
  const statistic = clusteredScoreStatistic({ directions, residuals: pooled.residuals, index });
  if (Number.isNaN(statistic)) return { df1, note: note("tooFewForUnitMeans", { means: df1 }) };
  return { statistic, df1, p: chiSquareTail(statistic, df1) };
}

/** Uncorrelated errors have differences whose autocorrelation ρ is −½: (ρ + ½)²(G − 1)/(GV) is F(1, G − 1). */
function wooldridge({ index, y, x, hasPeriodEffects }: TestedRegression): Verdict {
  const tooShort = { note: note("needsConsecutivePeriods") };
  const validRows = (column: Float64Array): Int32Array => completeRows([column], new Uint8Array(column.length).fill(1));
  const rows = validRows(differenced(index, y));
  if (rows.length === 0) return tooShort;
  const [dy, ...dx] = [y, ...x].map((column) => gather(differenced(index, column), rows));
  const changes = { index: subIndex(index, rows), y: dy, x: dx, hasPeriodEffects };
  const { residuals, ssr } = plainFit(changes, hasPeriodEffects ? "time" : "none");
  const earlier = lagged(changes.index, residuals, 1);
  const pairs = validRows(earlier);
  const [now, before, units] = [
    gather(residuals, pairs),
    gather(earlier, pairs),
    byUnit(subIndex(changes.index, pairs)),
  ];
  const [clusters, squares] = [units.sizes.length, dot(before, before)];
  if (clusters < 2 || ssr === 0 || squares === 0) return tooShort;
  const rho = dot(now, before) / squares;
  const scores = groupSums(units, before, minus(now, rescale(before.slice(), rho)));
  const statistic = ((rho + 0.5) ** 2 * (clusters - 1)) / ((clusters * dot(scores, scores)) / squares ** 2);
  return { statistic, df1: 1, df2: clusters - 1, p: fTail(statistic, 1, clusters - 1) };
}

/** Residuals that sum to zero in each period, or in most, pull CD towards −√(T/2). Terms can force that as effects do. */
function dependence({ index, hasPeriodEffects }: TestedRegression, within: PlainFit, twoWay: PlainFit): Verdict {
  const periodEffects = twoWay.absorption!.rank - byUnit(index).sizes.length;
  const areAmongTerms = periodEffects > 0 && twoWay.rank - within.rank <= periodEffects / 4;
  if (hasPeriodEffects || areAmongTerms) return { note: note("periodEffectsSpoilCd") };
  if (within.ssr === 0) return EXACT;
  const { cd, note: whyMissing } = crossSectionDependence(index, within.residuals);
  return { statistic: cd, p: twoSidedP(cd), note: whyMissing };
}

function slopes({ index, x }: TestedRegression, { kept, absorption, residuals, ssr }: PlainFit): Verdict[] {
  if (ssr === 0) return [EXACT, EXACT];
  const [units, raw] = [byUnit(index), kept.map((term) => x[term])];
  const transformed = copyOf(raw);
  absorption?.remove(transformed);
  const result = equalSlopes({ units, raw, x: transformed, residuals });
  const lacking = units.sizes.length - result.units;
  const lack = result.units < 2 ? note("noOwnSlopes") : note("unitsWithoutOwnSlopes", { units: lacking });
  return [result.delta, result.adjusted].map((statistic) => ({
    statistic,
    p: normalCdf(-statistic),
    note: lacking > 0 || result.units < 2 ? lack : undefined,
  }));
}

export function specificationTests(regression: TestedRegression): SpecificationTest[] {
  const { hasPeriodEffects } = regression;
  const [byUnits, twoWay] = [plainFit(regression, "unit"), plainFit(regression, "twoways")];
  const pooled = plainFit(regression, hasPeriodEffects ? "time" : "constant");
  const within = hasPeriodEffects ? twoWay : byUnits;
  const [delta, adjusted] = slopes(regression, within);
  const tests: [string, string, Verdict][] = [
    ["Unit effects", "All units share one intercept", addedDummies(pooled, within)],
    ["Period effects", "All periods share one intercept", addedDummies(byUnits, twoWay)],
    ["Breusch-Pagan", "Unit effects have no variance", breuschPagan(regression, pooled)],
    ["Mundlak", "Unit effects are uncorrelated with the regressors", mundlak(regression, pooled, within)],
    ["Wooldridge", "Errors are serially uncorrelated", wooldridge(regression)],
    ["Pesaran CD", "Errors are uncorrelated across units", dependence(regression, within, twoWay)],
    ["Delta", "All units share the same slopes", delta],
    ["Adjusted delta", "All units share the same slopes", adjusted],
  ];
  return tests.map(([name, nullHypothesis, verdict]) => ({ name, nullHypothesis, ...verdict }));
}
