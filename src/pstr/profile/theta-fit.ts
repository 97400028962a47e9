import type { Columns } from "../../numeric/columns";

/** The regression of y on MZ = M[X, gK] at one θ, without its rows. */
export interface ThetaFit {
  readonly theta: Float64Array;
  /** For each kept column of gK: its coordinates on the period dummies, on MX, and then on gK's own basis. */
  readonly coordinates: Columns;
  /** y's coordinates on that last basis, whose squares sum to what gK takes off SSR. */
  readonly explained: Float64Array;
  /** The least share of its length that a column of gK keeps beside the effects and the columns before it. */
  readonly leastShare: number;
}
