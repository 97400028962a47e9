import { RoundMemo } from "../../base/round-memo";
import { completeRows } from "../../data/panel";
import type { Term } from "../../data/term";
import type { Note } from "../../notes/note";
import { estimatorFor, type ModelSpec } from "../../regression/estimator";
import { type Design, type Fit, TooFewRows, Underidentified } from "../../regression/fit";
import { withoutRedundantLags } from "../identification/shock-lags";
import type { ProjectionSpec } from "../spec";
import type { RightSide } from "./right-side";
import type { SharedSides } from "./shared-sides";

export interface Fitted {
  readonly rightSide: RightSide;
  /** The usable rows. */
  readonly rows: Int32Array;
  readonly observations: number;
  /** Absent where the horizon has run out of data; `failure` then says so. */
  readonly fit?: Fit;
  readonly failure?: Note;
}

interface Prepared {
  readonly rows: Int32Array;
  readonly rightSide: RightSide;
  readonly fit: (y: Float64Array) => Fit;
}

/** Fits one horizon's regressions, factorising once for all that share their regressors and their rows. */
export class Fitter {
  private readonly known: RoundMemo<{ prepared?: Prepared }> = new RoundMemo();

  constructor(
    private readonly spec: ProjectionSpec,
    readonly model: ModelSpec,
    private readonly shared: SharedSides,
    private readonly isFirstHorizon: boolean,
  ) {}

  fit(rightSide: RightSide, response: Term, y: Float64Array): Fitted {
    const { spec, model, shared } = this;
    const gmmVariables = model.model === "gmm" ? (spec.gmmVariables ?? [response]) : [];
    const entry = this.known.get([rightSide, ...gmmVariables], () => ({}));
    const rows = completeRows([y], shared.maskOf(rightSide));
    try {
      if (!entry.prepared || !sameRows(rows, entry.prepared.rows)) {
        const side = withoutRedundantLags(rightSide, { index: spec.index, rows }, model);
        const design: Design = { index: spec.index, rows, ...side, gmmVariables, earlier: shared.earlier };
        entry.prepared = { rows, rightSide: side, fit: estimatorFor(model)(design) };
      }
      const fit = entry.prepared.fit(y);
      return { rightSide: entry.prepared.rightSide, rows, observations: fit.observations, fit };
    } catch (error) {
      if (error instanceof TooFewRows) return { rightSide, rows, observations: error.rows, failure: error.note };
      // What fails from the start is a fault of the model; what fails later, a lack of data.
      if (!(error instanceof Underidentified) || this.isFirstHorizon) throw error;
      return { rightSide, rows, observations: rows.length, failure: error.note };
    }
  }
}

function sameRows(rows: Int32Array, others: Int32Array): boolean {
  if (rows.length !== others.length) return false;
  for (let i = 0; i < rows.length; i++) if (rows[i] !== others[i]) return false;
  return true;
}
