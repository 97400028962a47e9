import { type CellError, cellText, isCellError } from "../base/cells";
import { InputError } from "../base/errors";
import { filledCells, type Grid, Kind } from "../base/grid";
import { withCommas } from "../base/limits";
import { joinSentences, listOf, nearest, quote } from "../base/wording";
import type { Bounds, Parameter, ValueOf } from "./declaration";

type Filled = string | number | boolean;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?%?$/i;

/** Case, spaces, hyphens and underscores don't matter in option names and keywords. */
export function spellingKey(text: string): string {
  return text.toLowerCase().replace(/[\s_\-\u2010-\u2015]/g, "");
}

/** A parameter's cells as its typed value; undefined if they are blank. */
export function readValue(name: string, parameter: Parameter, grid: Grid): ValueOf<Parameter> | undefined {
  if (parameter.kind === "data" || parameter.kind === "cells") {
    if (grid.kinds.length > 1) return grid;
    if (grid.kinds[0] === Kind.error && grid.texts[0] === "#REF!") {
      throw new InputError(`The range that "${name}" referred to has been deleted. Give the data's range again.`, name);
    }
    if (grid.kinds[0] === Kind.error && parameter.kind === "data") refuseError(name, { error: grid.texts[0] });
    return grid.kinds[0] === Kind.blank ? undefined : grid;
  }
  const cells = filledCells(grid).map((cell) => refuseError(name, cell));
  if (cells.length === 0) return undefined;
  switch (parameter.kind) {
    case "term":
    case "terms":
      return cells.map(cellText);
    case "periods":
      return cells;
    case "numbers":
      return cells.flatMap(splitList).map((cell) => readNumber(name, parameter, cell));
    case "keywords":
      return cells.flatMap(splitList).map((cell) => readKeyword(name, parameter.keywords, cell));
    case "column":
    case "text":
      return cellText(single(name, cells));
    case "boolean":
      return readBoolean(name, single(name, cells));
    case "number":
      return readNumber(name, parameter, single(name, cells));
    case "keyword":
      return readKeyword(name, parameter.keywords, single(name, cells));
    case "numberOrKeyword": {
      const cell = single(name, cells);
      return Number.isNaN(toNumber(cell))
        ? readKeyword(name, parameter.keywords, cell, "a number")
        : readNumber(name, parameter, cell);
    }
  }
}

/** The numbers that `bounds` allow, in words: "a whole number from 1 to 1,000". */
export function describeBounds({ min, max, open, whole }: Bounds): string {
  const noun = whole ? "a whole number" : "a number";
  if (min === undefined) return noun;
  if (max === undefined) return `${noun} ${open ? "above" : "of at least"} ${min}`;
  return `${noun} ${open ? `strictly between ${min} and` : `from ${min} to`} ${withCommas(max)}`;
}

export function refuseCumulative(text: string): void {
  if (!spellingKey(text).startsWith("cumul")) return;
  throw new InputError(
    `${quote(text)} has three meanings, so choose one with "outcome": "change" is y(t+h) − y(t−1), ` +
      `"sum" is y(t) + … + y(t+h), and "multiplier", with "per", divides that sum by another variable's.`,
    "outcome",
  );
}

function refuseError(name: string, cell: Filled | CellError): Filled {
  if (!isCellError(cell)) return cell;
  throw new InputError(`"${name}" holds the error ${cell.error}. Mend the cell that it comes from.`, name);
}

function single(name: string, cells: readonly Filled[]): Filled {
  if (cells.length === 1) return cells[0];
  throw new InputError(
    `"${name}" takes one value, but its range holds ${withCommas(cells.length)}. Give one cell.`,
    name,
  );
}

function splitList(cell: Filled): Filled[] {
  return typeof cell === "string" ? cell.split(/[,;\s]+/).filter((part) => part !== "") : [cell];
}

function toNumber(cell: Filled): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : NaN;
  const text = cell.trim().replace("−", "-");
  if (!DECIMAL.test(text)) return NaN;
  return text.endsWith("%") ? Number(text.slice(0, -1)) / 100 : Number(text);
}

export function isWithin({ min = -Infinity, max = Infinity, open, whole }: Bounds, value: number): boolean {
  const inside = open ? value > min && value < max : value >= min && value <= max;
  return inside && (whole ? Number.isSafeInteger(value) : Number.isFinite(value));
}

function readNumber(name: string, bounds: Bounds, cell: Filled): number {
  const { min = -Infinity, max = Infinity, whole } = bounds;
  // A value to compare with the data may be TRUE or FALSE, as the data's own may. A count or a bound may not.
  const value = typeof cell === "boolean" && !whole && min === -Infinity ? Number(cell) : toNumber(cell);
  if (isWithin(bounds, value)) return value;

  const fault = (remedy?: string): InputError =>
    new InputError(
      joinSentences(`"${name}" must be ${describeBounds(bounds)}, not ${quote(cellText(cell))}.`, remedy),
      name,
    );
  if (whole && value > max) throw fault(`The limit is ${withCommas(max)}.`);
  if (max === 1 && value > 1 && value < 100) throw fault(`For ${value}%, write ${value / 100}.`);
  throw fault(/\d,\d/.test(cellText(cell)) ? "Write decimals with a point." : undefined);
}

function readBoolean(name: string, cell: Filled): boolean {
  const key = spellingKey(cellText(cell));
  if (["true", "1", "yes"].includes(key)) return true;
  if (["false", "0", "no"].includes(key)) return false;
  throw new InputError(`"${name}" must be TRUE or FALSE, not ${quote(cellText(cell))}.`, name);
}

function readKeyword(name: string, keywords: readonly string[], cell: Filled, ...others: string[]): string {
  const text = cellText(cell);
  const found = keywords.find((keyword) => spellingKey(keyword) === spellingKey(text));
  if (found !== undefined) return found;
  refuseCumulative(text);
  throw new InputError(
    `"${name}" can't be ${quote(text)}. Did you mean "${nearest(text, keywords)}"? ` +
      `It takes ${listOf([...others, ...keywords], "or")}.`,
    name,
  );
}
