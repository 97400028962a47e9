import { RoundMemo } from "../../base/round-memo";
import { completeMask } from "../../data/panel";
import { EarlierBases } from "../../regression/earlier-bases";
import { type ModelSpec, requiredColumns } from "../../regression/estimator";
import { candidatesUpTo, chooseLags, type LagLadder, lagLadder } from "./lag-choice";
import { type RightSide, rightSideOf } from "./right-side";
import type { Equation, ProjectionSpec } from "../spec";

/** What a projection's right sides have in common, from response to response and from horizon to horizon. */
export class SharedSides {
  /** Only for a series. A panel's next horizon loses a row in every unit, and has other means. */
  readonly earlier?: EarlierBases;
  private readonly model: ModelSpec;
  private readonly sides: RoundMemo<RightSide> = new RoundMemo();
  private readonly ladders: RoundMemo<LagLadder> = new RoundMemo();
  private readonly masks: WeakMap<RightSide, Uint8Array> = new WeakMap();

  constructor(private readonly spec: ProjectionSpec) {
    this.earlier = spec.isPanel ? undefined : new EarlierBases();
    [this.model] = spec.modelsAt(spec.identification.delay);
  }

  nextHorizon(): void {
    for (const memory of [this.sides, this.ladders, this.earlier]) memory?.nextRound();
  }

  /** The same object for equations with the same terms. */
  sideOf(equation: Equation): RightSide {
    const { terms, shockLags = [], instruments } = equation;
    const key = [terms.length, shockLags.length, ...terms, ...shockLags, ...instruments];
    return this.sides.get(key, () => rightSideOf(this.spec, equation));
  }

  /** The sample's rows that have all of a right side. */
  maskOf(side: RightSide): Uint8Array {
    const mask = this.masks.get(side) ?? completeMask(requiredColumns(this.model, side), this.spec.sample);
    this.masks.set(side, mask);
    return mask;
  }

  /** The number of lags for one left side. */
  lagsFor(y: Float64Array, equationAt: (p: number) => Equation): number {
    const { spec, model, earlier } = this;
    const rule = spec.lags;
    if (typeof rule === "number") return rule;
    const candidates = candidatesUpTo(rule.most, (p) => this.sideOf(equationAt(p)).regressors);
    const ladder = this.ladders.get(candidates, () => lagLadder(spec, rule.criterion, candidates));
    const required = requiredColumns(model, { ...this.sideOf(equationAt(1)), regressors: [] });
    return chooseLags(spec, ladder, { outcomes: [y], required, isVar: false, earlier });
  }
}
