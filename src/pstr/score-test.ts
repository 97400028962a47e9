import { checkRegressorCount } from "../base/limits";
import type { Term } from "../data/term";
import { type Note, note, type Notes } from "../notes/note";
import { type Columns, dot, times } from "../numeric/columns";
import { fTail } from "../numeric/distributions";
import { crossProduct } from "../numeric/products";
import { orthogonalize } from "../numeric/qr";
import { rowLeverages } from "../regression/covariance/leverage";
import { groupSums } from "../regression/groups";
import { clusteredScoreStatistic } from "../regression/wald";
import { regress } from "./regression";
import { type LinearSample, standardised } from "./sample";
import type { TwoStage } from "./two-stage";
import { negligibleSquares, requireResidual, type Within } from "./within";

const NO_STATISTICS = { lm: NaN, f: NaN, hac: NaN, hacF: NaN, lr: NaN };

/** What names a row of a table of tests. */
export interface TestLabel {
  readonly variable: string;
  readonly test: "homogeneity" | "sequence" | "constancy" | "heterogeneity" | "threshold";
  readonly order: number;
}

/** LM, HAC and LR are χ²(df1) under the null; their F forms are F(df1, df2). Any of them may be NaN, with a note. */
export interface ScoreTest extends TestLabel {
  readonly lm: number;
  readonly f: number;
  readonly hac: number;
  readonly hacF: number;
  /** Colletaz and Hurlin's pseudo-likelihood ratio. NaN with instruments. */
  readonly lr: number;
  readonly df1: number;
  readonly df2: number;
  readonly observations: number;
  readonly notes: Notes;
  /** Why HAC is missing where LM isn't. */
  readonly hacNote?: Note;
  /** HAC as an F ratio under its beta law. Only modern inference has it, and only with enough units. */
  readonly robust?: FRatio;
}

export interface FRatio {
  readonly f: number;
  readonly df1: number;
  readonly df2: number;
}

export const robustP = ({ robust }: ScoreTest): number => (robust ? fTail(robust.f, robust.df1, robust.df2) : NaN);

/** A null model V, and the regressors W = Bv, Bv², … that stand in for an unknown transition in v. */
export interface ExpansionTerms {
  readonly nulls: Columns;
  readonly base: Columns;
  readonly v: Float64Array;
  readonly order: number;
}

export interface Expansion {
  readonly within: Within;
  readonly y: Term;
  /** An orthonormal basis of MV. */
  readonly nullBasis: Columns;
  /** The residual of a null model that takes in the first `from` blocks. */
  nullResiduals(from: number): Float64Array;
  /** For each power of v, an orthonormal basis of what it adds to MV and the lower powers. */
  readonly blocks: readonly Columns[];
  /** The number of columns of B. */
  readonly width: number;
  readonly isInstrumented: boolean;
}

/** A test of blocks `from` to `to − 1` of an expansion. Those before `from` join the null model. */
export interface Hypothesis extends TestLabel {
  readonly from: number;
  readonly to: number;
}

/** With instruments, the bases are those of PV and PW, and each null model is fitted in two stages. */
export function expand(
  sample: LinearSample,
  within: Within,
  { nulls, base, v, order }: ExpansionTerms,
  twoStage?: TwoStage,
): Expansion {
  const { y } = sample;
  checkRegressorCount(nulls.length + order * base.length);
  const projection = twoStage ?? within;
  const factors = projection.factorise(nulls);
  const nullBasis = factors.q;
  twoStage?.requireIdentified(nulls, factors);
  within.requireRowsFor(nullBasis.length + 1);
  const inTwoStages = (columns: Columns): Float64Array => regress(sample, within, columns, twoStage).residuals;
  const residuals = twoStage ? inTwoStages(nulls) : within.regress(y.values, nullBasis).residuals;
  requireResidual(y, residuals);

  const powers = powersOf(v, order);
  const productsUpTo = (block: number): Columns =>
    powers.slice(0, block).flatMap((power) => base.map((column) => times(column, power)));
  const { q, kept } = projection.factoriseInPlace(productsUpTo(order), nullBasis);
  const blocks = powers.map((_, j) => q.filter((_, place) => Math.floor(kept[place] / base.length) === j));
  const nullResiduals = (from: number): Float64Array => {
    if (from === 0) return residuals;
    if (twoStage) return inTwoStages([...nulls, ...productsUpTo(from)]);
    return within.regress(residuals, blocks.slice(0, from).flat()).residuals;
  };
  return { within, y, nullBasis, nullResiduals, blocks, width: base.length, isInstrumented: !!twoStage };
}

/** v, v², …, after standardising v, which changes no statistic but keeps the powers apart. */
export function powersOf(v: Float64Array, order: number): Columns {
  const powers = [standardised(v)];
  while (powers.length < order) powers.push(times(powers[0], powers[powers.length - 1]));
  return powers;
}

/**
 * With e the null's residual, Q an orthonormal basis of what W adds, and S = Q′e:
 *
 *   LM = n S′S / e′e,   LR = −n ln(1 − LM/n),   HAC = S′(Σ hh′)⁻¹S,   h = a unit's sum of e × row of Q
 */
export function scoreTest(
  expansion: Expansion,
  { from, to, ...label }: Hypothesis,
  isModern: boolean = false,
): ScoreTest {
  const { within, y, nullBasis, blocks, width } = expansion;
  const residuals = expansion.nullResiduals(from);
  const directions = blocks.slice(from, to).flat();
  const n = residuals.length;
  const df1 = directions.length;
  const df2 = Math.max(within.freedom - nullBasis.length - blocks.slice(0, to).flat().length, 0);
  const squares = dot(residuals, residuals);
  const counts = { ...label, df1, df2, observations: n };
  const untestable = (cause: Note): ScoreTest => ({ ...counts, ...NO_STATISTICS, notes: [cause] });
  if (df2 === 0) return untestable(note("tooFewRowsForOrder"));
  if (df1 === 0) return untestable(note("nothingToTest"));
  if (squares <= negligibleSquares(y.values)) return untestable(note("nullFitsExactly"));

  const [score] = crossProduct(directions, [residuals]);
  const lm = (n * dot(score, score)) / squares;
  const hac = clusteredScoreStatistic({ directions, residuals, index: within.index });
  const toF = df2 / (n * df1);
  const dropped = (to - from) * width - df1;
  return {
    ...counts,
    lm,
    f: lm * toF,
    hac,
    hacF: hac * toF,
    lr: expansion.isInstrumented ? NaN : -n * Math.log1p(-lm / n),
    notes: dropped > 0 ? [note("addedTermsDropped", { terms: dropped })] : [],
    hacNote: Number.isNaN(hac) ? note("noHacTest", { terms: df1 }) : undefined,
    robust:
      isModern && hac >= 0
        ? betaLaw(
            hac,
            directions.map((column) => groupSums(within.units, column, residuals)),
          )
        : undefined,
  };
}

/**
 * A beta law with HAC's exact mean and variance under random signs for the N units. The method is our own. With ℓ the
 * leverages of the units' h, in k columns:
 *
 *   s = k(N − k) / (2(k − Σℓ²)) − 1,   HAC/N ~ Beta(sk/N, s(N − k)/N)
 */
function betaLaw(hac: number, h: Columns): FRatio | undefined {
  const [k, units] = [h.length, h[0].length];
  const leverages = rowLeverages(orthogonalize(h, { tolerance: 0 }).q);
  // A unit that its own effects fit exactly tells nothing.
  if (leverages.filter((leverage) => leverage > 1e-20).length < k + 2) return undefined;
  const s = (k * (units - k)) / (2 * (k - dot(leverages, leverages))) - 1;
  const [df1, df2] = [(2 * s * k) / units, (2 * s * (units - k)) / units];
  return s > 0 && s < Infinity ? { f: (hac / Math.max(units - hac, 0)) * (df2 / df1), df1, df2 } : undefined;
}
