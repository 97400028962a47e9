import { InputError } from "../../src/base/errors";
import type { FormulaCell, Workbook } from "../../workbook/workbook";
import { dataSourceOf, readFormula, settingsOf } from "../formulas/read-formula";
import { isSet, type Settings } from "../formulas/settings";
import { type Data, loadData } from "../sources/data-source";
import { guessProject } from "./first-guess";
import { isOn, type Keys, type Project } from "./project";
import type { Reopening, Wizard } from "./wizard";

/** The wizard for a formula, with its present settings. Other wizards keep any choices made for the same data. */
export async function reopen(
  wizards: readonly Wizard[],
  workbook: Workbook,
  cell: FormulaCell,
  known: readonly Project[],
): Promise<{ project: Project; tab: string }> {
  const formula = await readFormula(workbook, cell);
  const wizard = wizards.find((own) => own.opens(formula.declaration));
  if (!wizard) throw new Error(`No wizard opens ${formula.declaration.name}`);
  const projectFor = (data: Data): Project => known.find(isOn(data.source)) ?? guessProject(wizards, data);
  return { tab: wizard.tab, project: await wizard.reopen({ workbook, formula, projectFor }) };
}

interface Particulars {
  /** For a function that takes single columns: the table around them, and each argument's header. */
  readonly columns?: { readonly data: Data; readonly headers: Settings };
  /** Whether the formula settles this key of its data. Usually it does if it has an argument of that name. */
  settles?(key: keyof Keys): boolean;
}

/** Where every wizard's reopening starts: a formula's settings, and the project on its data, with its unit and time. */
export async function settingsAndProject(
  { workbook, formula, projectFor }: Reopening,
  { columns, settles = (key) => key in formula.declaration.arguments }: Particulars = {},
): Promise<[Settings, Project]> {
  const data = columns?.data ?? (await loadData(workbook, await dataSourceOf(workbook, formula.args[0])));
  const headers = data.columns.map(({ name }) => name);
  const settings: Settings = {
    // Naming the default tells these choices from those stored before `inference` existed.
    ...("inference" in formula.declaration.options && { inference: "classic" }),
    ...settingsOf(formula, headers),
    ...columns?.headers,
  };
  if (isSet(settings.variants)) {
    throw new InputError(`This formula's "variants" are a grid of models, so only its cells can edit it.`);
  }
  const before = projectFor(data);
  const keyOf = (key: keyof Keys): string => (settles(key) ? String(settings[key] ?? "") : before.keys[key]);
  return [settings, { ...before, source: data.source, keys: { unit: keyOf("unit"), time: keyOf("time") } }];
}
