import { addScaled, type Columns } from "../../numeric/columns";
import { InteriorPoint, type StepShares } from "../../numeric/interior-point";
import { NormalEquations } from "../../numeric/normal-equations";
import { reweigh } from "../../numeric/passes";
import { copyInto, openWorkspace, type Workspace } from "../../numeric/workspace";
import type { Grouping } from "../groups";

export interface QuantileProblem {
  readonly x: Columns;
  /** Each unit's rows are adjacent, and it has an intercept of its own. */
  readonly units: Grouping;
  /** The residuals of the fit to start from. */
  readonly residuals: Float64Array;
  readonly tau: number;
  /** The left side's standard deviation. */
  readonly scale: number;
  /** The duality gap, for each row, at which to stop. */
  readonly tolerance: number;
}

const MOST_ITERATIONS = 100;
const SHORT_OF_BOUND = 0.9995;

/**
 * Quantile regression by the Frisch–Newton interior-point method (Portnoy and Koenker 1997), with Mehrotra's
 * predictor and corrector. It solves the dual: maximise y′a subject to Z′a = (1 − τ)Z′1 and 0 ≤ a ≤ 1, where Z holds
 * X and the unit dummies. The dummies are never built, so a step costs O(nk²).
 *
 * Returns the change in the slopes from the start.
 */
export function frischNewton(problem: QuantileProblem): { slopes: Float64Array; converged: boolean } {
  const n = problem.residuals.length;
  const space = openWorkspace(n, problem.x.length + InteriorPoint.COLUMNS);
  const path = new CentralPath(problem, space);
  let iteration = 0;
  // The weighted system turns singular only at the very end, and only where the slopes aren't unique.
  for (; iteration < MOST_ITERATIONS && !(path.gap < n * problem.tolerance) && path.factorise(); iteration++) {
    path.advance();
  }
  space.release();
  return { slopes: path.slopes, converged: iteration < MOST_ITERATIONS };
}

/** The iterate: the slopes, and a point whose w − z are their residuals. */
class CentralPath {
  readonly slopes: Float64Array;
  gap: number;

  private readonly point: InteriorPoint;
  /** X less its q-weighted unit means, times √q. */
  private readonly weighted: Columns;
  private readonly equations: NormalEquations;
  /** The latest step in the slopes. */
  private readonly step: Float64Array;
  private readonly sizes: Int32Array;

  constructor({ x, units, residuals, tau, scale }: QuantileProblem, space: Workspace) {
    this.slopes = new Float64Array(x.length);
    this.point = new InteriorPoint(space, residuals, tau, scale);
    this.gap = this.point.gapAfter({ primal: 0, dual: 0 }, false);
    this.weighted = copyInto(space, x);
    this.equations = new NormalEquations(this.weighted, this.point.rest);
    this.step = new Float64Array(x.length);
    this.sizes = units.sizes;
  }

  /** Prepares least squares on Z with the point's weights q. */
  factorise(): boolean {
    const { point, weighted } = this;
    point.weigh();
    // The dummies make up for whatever means were removed before, so X itself isn't needed again.
    reweigh(weighted, point.rest, point.root, this.sizes);
    return this.equations.factorise(1e-15);
  }

  advance(): void {
    const { point, gap } = this;
    const reached = point.gapAfter(this.direction(0), false);
    const shares = this.direction(((reached / gap) ** 3 * gap) / (2 * point.root.length));
    this.gap = point.gapAfter(shares, true);
    addScaled(this.slopes, this.step, shares.dual);
  }

  /** Finds the Newton step for a target μ, and returns how far it may go. */
  private direction(mu: number): StepShares {
    const { point } = this;
    const { rest, root } = point;
    point.aim(mu);
    reweigh([rest], root, root, this.sizes);
    this.equations.solve(this.step);
    const [primal, dual] = point.completeStep();
    return { primal: Math.min(SHORT_OF_BOUND / primal, 1), dual: Math.min(SHORT_OF_BOUND / dual, 1) };
  }
}
