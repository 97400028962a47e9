import { type Declaration, type Parameter, type Parameters } from "../../src/formulas/declaration";
import type { Literal } from "../../workbook/formula-text";

/** What the user chose, by the catalogue's names. A name that is absent or blank has its default. */
export type Settings = Readonly<Record<string, Literal | undefined>>;

/** Which parameters apply: `false` hides one, and a list keeps only those of its keywords. */
export type Rules = Readonly<Record<string, boolean | readonly string[]>>;

export function isSet(value: Literal | undefined): value is Literal {
  return value !== undefined && String(value).trim() !== "";
}

export function defaultOf(parameter: Parameter): Literal | undefined {
  const value = "default" in parameter ? parameter.default : undefined;
  return typeof value === "object" ? value.join(", ") : value;
}

/** The arguments and options of a function that the user may set under `rules`. */
export function fieldsOf(declaration: Declaration, rules: Rules = {}): Parameters {
  const fields = Object.entries({ ...declaration.arguments, ...declaration.options }).flatMap(([name, parameter]) => {
    const rule = rules[name] ?? true;
    if (rule === false || parameter.kind === "data") return [];
    if (rule === true || !("keywords" in parameter)) return [[name, parameter]];
    return [[name, { ...parameter, keywords: parameter.keywords.filter((keyword) => rule.includes(keyword)) }]];
  });
  return Object.fromEntries(fields);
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
  const entries = Object.entries(fields).map(([name, parameter]) => {
    const usual = parameter.rare ? undefined : settingOf(parameter, defaultOf(parameter));
    return [name, settingOf(parameter, settings[name]) ?? usual];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
