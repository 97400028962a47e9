import {
  type Declaration,
  defaultOf,
  type Parameter,
  type Parameters,
  parametersOf,
} from "../../src/formulas/declaration";
import { type Clash, resolve } from "../../src/formulas/rules";
import { VARIANT_OPTIONS } from "../../src/formulas/variants/asked";
import type { Literal } from "../../workbook/formula-text";

/** What the user chose, by the catalogue's names. A name that is absent or blank has its default. */
export type Settings = Readonly<Record<string, Literal | undefined>>;

export function isSet(value: Literal | undefined): value is Literal {
  return value !== undefined && String(value).trim() !== "";
}

/** A parameter's default as a field shows it. */
export function usualOf(parameter: Parameter): Literal | undefined {
  const value = defaultOf(parameter) ?? undefined;
  return typeof value === "object" ? value.join(", ") : value;
}

/** What a new wizard starts from, where that isn't the functions' defaults. */
export function suggestedFor(...declarations: Declaration[]): Settings {
  const options = declarations.flatMap((declaration) => Object.entries(declaration.options));
  return Object.fromEntries(
    options.flatMap(([name, { suggested }]) => (suggested === undefined ? [] : [[name, suggested]])),
  );
}

/**
 * The fields that apply under these settings, each with its keywords, default and label in that case. A choice left
 * over from other settings gives way, while a number that doesn't fit is kept, so that its error shows. `inferred`
 * holds defaults that come from the data.
 */
export function fieldsOf(declaration: Declaration, settings: Settings = {}, inferred?: Settings): Parameters {
  const declared = Object.entries(parametersOf(declaration));
  const given: Record<string, Literal | undefined> = Object.fromEntries(
    declared.map(([name, own]) => [name, settingOf(own, settings[name])]),
  );
  const givenUp = new Set<string>();
  const resolved = (): Parameters => {
    const kept = Object.fromEntries(Object.entries(given).filter(([name]) => !givenUp.has(name)));
    const drops = ({ kind, option }: Clash): boolean =>
      kind !== "number" && kind !== "missing" && !!givenUp.add(option);
    return resolve(declaration, kept, { inferred, drops }).parameters;
  };
  // A setting without a field isn't written, so it mustn't shape the other fields.
  const first = resolved();
  for (const [name] of declared) if (given[name] !== undefined && !(name in first)) givenUp.add(name);

  const fields = Object.entries(resolved()).flatMap(([name, field]): [string, Parameter][] => {
    if (field.kind !== "keyword") return field.kind === "data" || givenUp.has(name) ? [] : [[name, field]];
    // Nor may a choice that gave way be written after all.
    const keywords = field.keywords.filter(
      (word) => !givenUp.has(name) || word !== given[name] || word === field.default,
    );
    // A lone keyword needs no field if it is the default. Otherwise the formula must still name it.
    return keywords.some((word) => word !== field.default) ? [[name, { ...field, keywords }]] : [];
  });
  // A comparison is a formula of its own, beside the model's.
  return without(Object.fromEntries(fields), VARIANT_OPTIONS);
}

/** The fields of these names, in this order. */
export function only(fields: Parameters, names: readonly string[]): Parameters {
  return Object.fromEntries(names.filter((name) => name in fields).map((name) => [name, fields[name]]));
}

export function without(fields: Parameters, names: readonly string[]): Parameters {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
}

/** A field's setting as a cell should hold it. Undefined if it is blank, or a keyword that no longer applies. */
export function settingOf(parameter: Parameter, value: Literal | undefined): Literal | undefined {
  if (!isSet(value)) return undefined;
  if (parameter.kind === "keyword") return parameter.keywords.find((keyword) => keyword === value);
  const isNumeric = ["number", "numbers", "numberOrKeyword"].includes(parameter.kind);
  return isNumeric && Number.isFinite(Number(value)) ? Number(value) : value;
}

/** What a settings block holds: every field that is set, and the defaults of the common ones. Never a blank. */
export function written(fields: Parameters, settings: Settings): Settings {
  const entries = Object.entries(without(fields, ["show"])).map(([name, parameter]) => {
    const usual = parameter.rare ? undefined : settingOf(parameter, usualOf(parameter));
    return [name, settingOf(parameter, settings[name]) ?? usual];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/**
 * Settings without `inference` were stored when a quantile had no clustered errors. A quantile's clustered `se` is then
 * left over from a mean, and gave way to robust errors, as it must go on doing.
 */
export function hasLeftOverErrors(settings: Settings | undefined): boolean {
  return settings?.inference === undefined && String(settings?.se).startsWith("cluster");
}
