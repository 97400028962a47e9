import { InputError } from "../base/errors";
import type { PanelIndex } from "../data/panel";
import type { Term } from "../data/term";
import { type Note, note } from "../notes/note";

/** The right side of a regression, before any transformation. Columns cover the whole panel. */
export interface Design {
  readonly index: PanelIndex;
  /** The usable rows, ascending. */
  readonly rows: Int32Array;
  /** Without the constant, which the model adds if it has one. */
  readonly regressors: readonly Term[];
  /** The regressors that are correlated with the error; in Hausman–Taylor, with the unit effect. */
  readonly endogenous?: readonly Term[];
  /** Outside instruments. */
  readonly instruments?: readonly Term[];
  /** In GMM, the variables whose lags are instruments. */
  readonly gmmVariables?: readonly Term[];
}

/** An error to a single regression; a missing horizon to a local projection. */
export class Underidentified extends InputError {
  constructor(readonly note: Note) {
    super(note.text);
  }
}

export class TooFewRows extends Underidentified {
  constructor(
    readonly rows: number,
    parameters: number,
  ) {
    super(note("tooFewRows", { rows, parameters }));
  }
}
