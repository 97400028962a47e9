import { isRecord } from "../../src/base/shape";
import { CATALOGUE } from "../../src/formulas/catalogue";
import { parametersOf } from "../../src/formulas/declaration";
import type { Data } from "../sources/data-source";
import { FieldNames } from "../sources/field-names";
import { guessProject } from "./first-guess";
import type { Keys, Project } from "./project";
import type { Wizard } from "./wizard";

const namesOfKinds = (...kinds: string[]): Set<string> =>
  new Set(
    CATALOGUE.flatMap((declaration) => Object.entries(parametersOf(declaration)))
      .filter(([, { kind }]) => kinds.includes(kind))
      .map(([name]) => name),
  );

/** One wizard's choices for other data. A setting that names a column which the data lacks gives way to its guess. */
function carry(choices: unknown, guess: unknown, fits: (name: string, text: string) => boolean | undefined): unknown {
  let hasKeptColumns = false;
  const walk = (own: unknown, guessed: unknown, path: readonly string[]): unknown => {
    if (Array.isArray(own)) return own.map((item) => walk(item, undefined, path));
    if (isRecord(own)) {
      const inGuess = isRecord(guessed) ? guessed : {};
      return Object.fromEntries(
        Object.entries(own).map(([key, value]) => [key, walk(value, inGuess[key], [...path, key])]),
      );
    }
    // The wizard's own answers lie at the top, and settings below them.
    const isSetting = path.length > 1 && typeof own === "string" && own.trim() !== "";
    const verdict = isSetting ? fits(path[path.length - 1], own) : undefined;
    hasKeptColumns ||= verdict === true;
    return verdict === false ? guessed : own;
  };
  const carried = walk(choices, guess, []);
  // Choices that keep none of their columns were for another model, whose sample and lags wouldn't suit either.
  return hasKeptColumns ? carried : guess;
}

/** The choices for newly chosen data: those made so far whose columns it has too, and first guesses for the rest. */
export function carriedOver(wizards: readonly Wizard[], before: Project | undefined, data: Data): Project {
  const guess = guessProject(wizards, data);
  if (!before) return guess;
  const [terms, headers] = [namesOfKinds("term", "terms"), namesOfKinds("column", "cells")];
  const hasColumn = (header: string): boolean => data.columns.some(({ name }) => name === header);

  const { source, keys, styles, ...made } = before;
  const kept = Object.entries(made).flatMap(([key, choices]) => {
    const fits = (name: string, text: string): boolean | undefined => {
      if (terms.has(name)) return hasColumn(text) || !new FieldNames(data, choices as object, text).faultIn(text, name);
      return headers.has(name) ? hasColumn(text) : undefined;
    };
    const carried = carry(choices, guess[key], fits);
    return carried === guess[key] ? [] : [[key, carried]];
  });
  if (kept.length === 0) return guess;
  const isSameSheet = source.area.sheet === data.source.area.sheet;
  const keyOf = (key: keyof Keys): string =>
    ((keys[key] ? hasColumn(keys[key]) : isSameSheet) ? keys : guess.keys)[key];
  return { ...guess, ...Object.fromEntries(kept), keys: { unit: keyOf("unit"), time: keyOf("time") }, styles };
}
