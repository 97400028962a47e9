// The catalogue in words, for the reference, the help pages, the pane and the command.
import { cellText } from "../base/cells";
import type { Declaration, Parameter } from "./declaration";
import { describeBounds } from "./read-value";
import { listOf } from "../base/wording";

/** Such as `PANEL.SD(values, [groups], [population])` or `LP.IRF(data, variables, options…)`. */
export function signatureOf({ name, arguments: parameters, options }: Declaration): string {
  const names = Object.entries(parameters).map(([own, { optional }]) => (optional ? `[${own}]` : own));
  return `${name}(${[...names, ...(Object.keys(options).length > 0 ? ["options…"] : [])].join(", ")})`;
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
    case "numberOrKeyword":
      return listOf([describeBounds(parameter), ...parameter.keywords], "or");
  }
}

/** Empty if it has none. */
export function describeDefault(parameter: Parameter): string {
  if (!("default" in parameter) || parameter.default === undefined) return parameter.usually ?? "";
  return [parameter.default].flat().map(cellText).join(", ");
}
