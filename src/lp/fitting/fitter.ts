import { RoundMemo } from "../../base/round-memo";
import { completeMask, completeRows } from "../../data/panel";
import type { Term } from "../../data/term";
import type { Note } from "../../notes/note";
import { TooFewRows, Underidentified } from "../../regression/design";
import { estimatorFor, type ModelSpec, requiredColumns } from "../../regression/estimator";
import type { Fit } from "../../regression/fit";
import type { LinearSystem } from "../../regression/least-squares";
import { withoutRedundantLags } from "../identification/shock-lags";
import type { Equation, ProjectionSpec } from "../spec";
import { candidatesUpTo, chooseLags, type LagLadder, lagLadder } from "./lag-choice";
import { ordinarySystem } from "./ordinary";
import { type RightSide, rightSideOf } from "./right-side";

export interface Fitted {
  readonly model: ModelSpec;
  readonly rightSide: RightSide;
  /** The usable rows. */
  readonly rows: Int32Array;
  readonly observations: number;
  /** Absent where the horizon has run out of data; `failure` then says so. */
  readonly fit?: Fit;
  readonly failure?: Note;
}

/** The right side of all the equations that have the same terms. */
interface Side {
  readonly rightSide: RightSide;
  /** The sample's rows that have all of it. */
  mask?: Uint8Array;
}

/** An estimator that has been given a right side on some rows. */
interface Prepared {
  readonly rows: Int32Array;
  readonly rightSide: RightSide;
  readonly fit: (y: Float64Array) => Fit;
}

/**
 * Fits a projection's regressions horizon by horizon, and decides what they share. Within a horizon, responses with the
 * same right side and rows share one `LinearSystem`. In a series, a new system is derived from the previous horizon's.
 */
export class Fitter {
  private readonly sides: RoundMemo<Side> = new RoundMemo();
  private readonly ladders: RoundMemo<LagLadder> = new RoundMemo();
  private isFirstHorizon: boolean = true;
  private models: readonly ModelSpec[] = [];
  private prepared: RoundMemo<{ latest?: Prepared }> = new RoundMemo();
  /** Empty in a panel, whose next horizon loses a row in every unit and has other means. */
  private systems: { readonly previous: Set<LinearSystem>; readonly current: Set<LinearSystem> } = {
    previous: new Set(),
    current: new Set(),
  };

  constructor(private readonly spec: ProjectionSpec) {}

  moveTo(horizon: number): void {
    this.isFirstHorizon = horizon === this.spec.identification.delay;
    this.models = this.spec.modelsAt(Math.abs(horizon));
    this.prepared = new RoundMemo();
    this.systems = { previous: this.systems.current, current: new Set() };
    this.sides.nextRound();
    this.ladders.nextRound();
  }

  /** The number of lags for one left side. */
  lagsFor(y: Float64Array, equationAt: (p: number) => Equation): number {
    const { spec } = this;
    const rule = spec.lags;
    if (typeof rule === "number") return rule;
    const sideAt = (p: number): RightSide => this.sideOf(equationAt(p)).rightSide;
    const candidates = candidatesUpTo(rule.most, (p) => sideAt(p).regressors);
    const ladder = this.ladders.get(candidates, () => lagLadder(spec, rule.criterion, candidates));
    const rows = completeRows([y, ...requiredColumns(this.models[0], { ...sideAt(1), regressors: [] })], ladder.mask);
    const system = ordinarySystem(spec, rows, ladder.regressors, this.earlierSystems());
    this.keep(system);
    return chooseLags(ladder, system, { outcomes: [y], isVar: false });
  }

  /** One left side by each of the horizon's estimators in turn. */
  *fits(equation: Equation, response: Term, y: Float64Array): Generator<Fitted> {
    const side = this.sideOf(equation);
    side.mask ??= completeMask(requiredColumns(this.models[0], side.rightSide), this.spec.sample);
    const rows = completeRows([y], side.mask);
    for (const model of this.models) yield this.fit({ model, rightSide: side.rightSide, rows }, response, y);
  }

  private fit(asked: Pick<Fitted, "model" | "rightSide" | "rows">, response: Term, y: Float64Array): Fitted {
    const { model, rows } = asked;
    const { index } = this.spec;
    const gmmVariables = model.model === "gmm" ? (this.spec.gmmVariables ?? [response]) : [];
    const entry = this.prepared.get([model, asked.rightSide, ...gmmVariables], () => ({}));
    try {
      if (!entry.latest || !sameRows(rows, entry.latest.rows)) {
        const rightSide = withoutRedundantLags(asked.rightSide, { index, rows }, model);
        const design = { index, rows, ...rightSide, gmmVariables };
        entry.latest = { rows, rightSide, fit: estimatorFor(model)(design, this.earlierSystems()) };
      }
      const fit = entry.latest.fit(y);
      this.keep(fit.system);
      return { ...asked, rightSide: entry.latest.rightSide, observations: fit.observations, fit };
    } catch (error) {
      if (error instanceof TooFewRows) return { ...asked, observations: error.rows, failure: error.note };
      // What fails from the start is a fault of the model; what fails later, a lack of data.
      if (!(error instanceof Underidentified) || this.isFirstHorizon) throw error;
      return { ...asked, observations: rows.length, failure: error.note };
    }
  }

  private sideOf(equation: Equation): Side {
    const { terms, shockLags = [], instruments } = equation;
    const key = [terms.length, shockLags.length, ...terms, ...shockLags, ...instruments];
    return this.sides.get(key, () => ({ rightSide: rightSideOf(this.spec, equation) }));
  }

  private keep(system: LinearSystem | undefined): void {
    if (system && !this.spec.isPanel) this.systems.current.add(system);
  }

  private earlierSystems(): LinearSystem[] {
    return [...this.systems.previous, ...this.systems.current];
  }
}

function sameRows(rows: Int32Array, others: Int32Array): boolean {
  if (rows.length !== others.length) return false;
  for (let i = 0; i < rows.length; i++) if (rows[i] !== others[i]) return false;
  return true;
}
