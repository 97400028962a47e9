// The catalogue in words, for the reference, the help pages, the pane and the command.
import { cellText } from "../base/cells";
import { listOf } from "../base/wording";
import {
  type AnyCase,
  type Declaration,
  defaultOf,
  type Keywords,
  type Parameter,
  parametersOf,
  type TableDeclaration,
} from "./declaration";
import { describeBounds } from "./read-value";
import { allowedBy } from "./rules";

/** A signature, such as `PANEL.SD(values, [groups], [population])` or `LP.IRF(data, variables, options…)`. */
export function signatureOf({ name, arguments: parameters, options, repeats }: Declaration): string {
  const names = Object.entries(parameters).map(([own, { optional }]) => (optional ? `[${own}]` : own));
  return `${name}(${[...names, ...(Object.keys(options).length > 0 ? ["options…"] : repeats ? ["…"] : [])].join(", ")})`;
}

/** What a parameter takes, such as "a whole number from 0 to 2". */
export function describeValues(parameter: Parameter): string {
  switch (parameter.kind) {
    case "data":
      return "a range with a header, or its name";
    case "cells":
      return "a range";
    case "column":
      return "a header";
    case "term":
      return "a term";
    case "terms":
      return "terms";
    case "text":
      return "text";
    case "periods":
      return "text or a range";
    case "boolean":
      return "TRUE or FALSE";
    case "number":
      return describeBounds(parameter);
    case "numbers":
      return `a list, each ${describeBounds(parameter)}`;
    case "keyword":
      return listOf(parameter.keywords, "or");
    case "keywords":
      return `a list, each ${listOf(parameter.keywords, "or")}`;
    case "numberOrKeyword":
      return listOf([describeBounds(parameter), ...parameter.keywords], "or");
  }
}

/** With those of the function's cases, as in "4; 2 for a panel". Empty if it has none. */
export function describeDefault(declaration: Declaration, name: string): string {
  const parameter = parametersOf(declaration)[name];
  const usual = defaultOf(parameter);
  const inCases = (declaration.cases ?? []).flatMap(({ defaults, name: where }) =>
    defaults?.[name] === undefined ? [] : `${cellText(defaults[name])} for ${where}`,
  );
  const first = usual === undefined ? parameter.usually : [usual].flat().map(cellText).join(", ");
  return [first, ...inCases].filter(Boolean).join("; ");
}

/** A parameter's help, then when it applies and with what. */
export function describeMeaning(declaration: Declaration, name: string): string {
  const [declared, cases] = [parametersOf(declaration), declaration.cases ?? []];
  const sentence = (opening: string, namesIn: (own: AnyCase) => (readonly string[] | undefined)[]): string[] => {
    const where = cases.filter((own) => namesIn(own).flat().includes(name)).map((own) => own.name);
    return where.length > 0 ? [`${opening} ${[...new Set(where)].join("; ")}.`] : [];
  };
  const limits = cases.flatMap((own) => {
    const [, left] = allowedBy(own, declared).find(([option]) => option === name) ?? [];
    const lacked = own.without?.[name];
    const bounds = own.bounds?.[name] && describeBounds({ ...declared[name], ...own.bounds[name] });
    const limit = left ? (lacked ? `not ${listOf(lacked, "or")}` : listOf(left, "or")) : bounds;
    return limit ? [`For ${own.name}: ${limit}.`] : [];
  });
  return [
    declared[name].help,
    ...sentence("Needed by", ({ needs }) => [needs]),
    ...sentence("Not for", ({ refuses, passesOver }) => [refuses, passesOver]),
    ...sentence("No effect on", ({ idle }) => [idle]),
    ...limits,
  ].join(" ");
}

/** All about a parameter, in one paragraph. */
export function describeParameter(declaration: Declaration, name: string, takes?: string): string {
  const usual = describeDefault(declaration, name);
  const values = takes ?? describeValues(parametersOf(declaration)[name]);
  return `${describeMeaning(declaration, name)} Takes ${values}.${usual && ` Default: ${usual}.`}`;
}

/** A table's columns in words, such as "Term, Estimate, Note; where they apply, also df". */
export function describeColumns({ columns, further }: TableDeclaration): string {
  return `${columns.join(", ") || "Named after the data"}${further ? `; where they apply, also ${listOf(further)}` : ""}`;
}

/** A parameter's name in words. One without a label speaks for itself. */
export function labelOf(name: string, parameter?: Parameter): string {
  return parameter?.label ?? name[0].toUpperCase() + name.slice(1);
}

/** A keyword in plain words. */
export function keywordLabelOf({ keywordLabels }: Keywords, keyword: string): string {
  return keywordLabels?.[keyword] ?? labelOf(keyword);
}
