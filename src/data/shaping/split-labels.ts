// Labels that name a unit and a variable at once, such as "gdp_France" or "GB0001(MV)".
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import { numberNames } from "./places";

export interface SplitLabels {
  /** Both in order of first appearance. */
  readonly units: readonly string[];
  readonly variables: readonly string[];
  /** For each label, its place in those. */
  readonly unitOf: readonly number[];
  readonly variableOf: readonly number[];
}

/** The variable takes all that it can, which leaves the unit the shortest text that fits. */
const PARTS = { unit: "(?<unit>\\s*\\S.*?)", variable: "(?<variable>\\s*\\S.*)" };

/** `pattern` holds the words unit and variable, amid the text that the labels share. */
export function splitLabels(labels: readonly string[], pattern: string): SplitLabels {
  const form = formOf(pattern);
  const parts = labels.map((label) => {
    const { unit, variable } = form.exec(label.trim())?.groups ?? {};
    if (unit !== undefined) return { unit: unit.trim(), variable: variable.trim() };
    throw new InputError(
      `The label ${quote(label)} doesn't fit "split", which is ${quote(pattern)}. Mend the label, or leave it out.`,
      "split",
    );
  });
  const [units, variables] = (["unit", "variable"] as const).map((name) => {
    const { codes, firsts } = numberNames(parts.map((own) => own[name]));
    return { codes, names: firsts.map((at) => parts[at][name]) };
  });
  const pairs = numberNames(labels.map((_, at) => `${units.codes[at]} ${variables.codes[at]}`));
  const repeat = pairs.codes.findIndex((code, at) => code !== at);
  if (repeat >= 0) {
    throw new InputError(
      `The labels ${quote(labels[pairs.codes[repeat]])} and ${quote(labels[repeat])} name the same unit and variable. Remove one.`,
      "split",
    );
  }
  return { units: units.names, variables: variables.names, unitOf: units.codes, variableOf: variables.codes };
}

function formOf(pattern: string): RegExp {
  const pieces = pattern.trim().split(/(unit|variable)/i);
  const [before, first, between, second, after] = pieces.map((piece, at) =>
    at % 2 === 0 ? piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") : PARTS[piece.toLowerCase() as keyof typeof PARTS],
  );
  if (pieces.length === 5 && first !== second && between !== "")
    return new RegExp(`^${before}${first}${between}${second}${after}$`, "is");
  throw new InputError(
    `"split" is ${quote(pattern)}. It must hold the words unit and variable once each, with the text between them, as in "variable_unit".`,
    "split",
  );
}
