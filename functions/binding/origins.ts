import type { InputRange } from "../../src/base/cells";
import { LIMITS } from "../../src/base/limits";
import { parseArea } from "../../workbook/addresses";
import type { Area, CellAddress } from "../../workbook/workbook";
import { loadRows } from "../excel/blocks";
import { findFormulas, type FoundFormula } from "../excel/find-formulas";
import { resolveReference } from "../excel/references";
import { callsIn, referencesIn, type Tokens, tokensOf } from "../../workbook/formula-tokens";

/** What Excel tells of a call, beside its values. */
export interface CallSite {
  readonly name: string;
  readonly cell: CellAddress | undefined;
  /** By the argument's place in the formula: "" where it is no reference, undefined where Excel didn't say. */
  readonly addresses: readonly (string | undefined)[];
  /** How many of the first arguments go to parameters that functions.json declares as required. */
  readonly required: number;
}

/** Where an argument came from: straight from an area, or from constants and a calculation on `inputs`. */
export type Origin = { readonly area: Area } | { readonly inputs: readonly Area[] };

/** `IF(range="","",range)`, which turns blanks into empty text before a calculation can turn them into 0. */
const KEEPS_BLANKS = /IF\(([^(),]+)="","",\1\)/gi;

/**
 * One address for each argument. The form of a repeating parameter's addresses is undocumented, so they count only
 * if there is one for each of its values, whether in a list of their own or not.
 */
export function alignAddresses(given: unknown, positional: number, repeated: number): (string | undefined)[] {
  if (!Array.isArray(given)) return [];
  const rest = given.slice(positional).flat();
  const addresses = [...given.slice(0, positional), ...(rest.length === repeated ? rest : [])];
  return addresses.map((address) => (typeof address === "string" ? address : ""));
}

/** Excel may cut whole columns and rows short. */
export function fillsArea(range: InputRange, { rows, columns }: Area): boolean {
  const fits = (passed: number, whole: number, limit: number): boolean =>
    passed === whole || (whole === limit && passed > 1);
  return fits(range.length, rows, LIMITS.sheetRows) && fits(range[0].length, columns, LIMITS.sheetColumns);
}

/** Finds the origins of a call's arguments, from Excel's addresses or else from the text of the formula. */
export class Origins {
  private formulas: Promise<FoundFormula[]> | undefined;

  constructor(private readonly site: CallSite) {}

  /** An argument's origins: several if the call could have come from several places, and none if nothing tells. */
  async of(place: number): Promise<Origin[]> {
    const { name, cell, addresses } = this.site;
    const area = parseArea(addresses[place] ?? "", cell?.sheet ?? "");
    if (area) return [{ area }];

    const formulas = await (this.formulas ??= cell ? formulaAt(cell) : findFormulas());
    const written = formulas.flatMap((found) =>
      callsIn(found.formula, name).flatMap((args) => (args[place] ? [originOf(args[place], found)] : [])),
    );
    // A call inside a named LAMBDA isn't in the cell's formula, and then Excel's word is all that there is.
    return written.length === 0 && addresses[place] === "" ? [{ inputs: [] }] : Promise.all(written);
  }
}

async function formulaAt(cell: CellAddress): Promise<FoundFormula[]> {
  const [[formula]] = await loadRows({ ...cell, rows: 1, columns: 1 }, "formulas");
  return [{ ...cell, formula: String(formula) }];
}

async function originOf(argument: Tokens, { sheet, formula }: FoundFormula): Promise<Origin> {
  const resolve = (tokens: Tokens): Promise<(Area | undefined)[]> => {
    const unguarded = tokensOf(tokens.join("").replace(KEEPS_BLANKS, "0"));
    return Promise.all(referencesIn(unguarded).map((reference) => resolveReference(reference, sheet)));
  };
  const areas = await resolve(argument);
  if (argument.length === 1 && areas[0]) return { area: areas[0] };
  // An unknown name is a variable of LET or LAMBDA, which may stand for any range in the formula.
  const inputs = areas.includes(undefined) ? await resolve(tokensOf(formula)) : areas;
  return { inputs: inputs.filter((area) => area !== undefined) };
}
