import type { Settings } from "../formulas/settings";

/** The models that share a table with the one being edited. */
interface RegressionTable {
  readonly before: readonly Settings[];
  readonly after: readonly Settings[];
}

export interface Models {
  /** The model: of several, the one being edited. */
  readonly regression: Settings;
  readonly regressionTable?: RegressionTable;
}

/** The options that hold for every column of a table. */
export const TABLE_OPTIONS = ["digits", "stars"];

export function modelsOf({ regression, regressionTable }: Models): Settings[] {
  return [...(regressionTable?.before ?? []), regression, ...(regressionTable?.after ?? [])];
}

/** The place of the model being edited, from 0. */
export const placeOf = ({ regressionTable }: Models): number => regressionTable?.before.length ?? 0;

export function editing(models: readonly Settings[], place: number): Models {
  const others = { before: models.slice(0, place), after: models.slice(place + 1) };
  return { regression: models[place], regressionTable: models.length > 1 ? others : undefined };
}

export function withChange(choices: Models, change: Settings): Models {
  const shared = Object.fromEntries(Object.entries(change).filter(([name]) => TABLE_OPTIONS.includes(name)));
  const place = placeOf(choices);
  return editing(
    modelsOf(choices).map((model, at) => ({ ...model, ...(at === place ? change : shared) })),
    place,
  );
}

/** A last column, which starts as a copy of the model being edited. */
export function withModelAdded(choices: Models): Models {
  const models = modelsOf(choices);
  return editing([...models, { ...choices.regression, title: undefined }], models.length);
}

export function withModelRemoved(choices: Models): Models {
  const place = placeOf(choices);
  return editing(
    modelsOf(choices).filter((_, at) => at !== place),
    Math.max(place - 1, 0),
  );
}
