// What `by`, `without` and `variants` ask for. A variant is a label, and a way in which its call differs.
import { cellText, isBlank } from "../../base/cells";
import { InputError } from "../../base/errors";
import { cellAt, type Grid, toGrid } from "../../base/grid";
import { LIMITS, withCommas } from "../../base/limits";
import { quote } from "../../base/wording";
import { Call, type PackedArgument, type Variation } from "../call";
import { sharedOptions, variantOptions } from "../catalogue/shared";
import type { Declaration, OptionValues } from "../declaration";
import { type DataValues, openDataset } from "../open-dataset";
import { addOption } from "../read-options";
import { spellingKey } from "../read-value";
import { askedComparison, VARIANT_OPTIONS } from "./asked";

export interface Variant extends Variation {
  readonly label: string;
}

export interface AskedVariants {
  /** The table that every variant gives. */
  readonly show: string;
  readonly variants: readonly Variant[];
}

type ComparingCall = Call<DataValues & OptionValues<typeof variantOptions & typeof sharedOptions>>;

/** Undefined for a formula that asks for one model. A grid may mend the formula's own settings, so those aren't checked. */
export function readVariants(declaration: Declaration, grids: readonly PackedArgument[]): AskedVariants | undefined {
  const asked = askedComparison(declaration, grids);
  if (!asked) return undefined;
  const { option, value, show } = asked;
  if (option === "variants") return { show, variants: inColumns(declaration, value as Grid) };
  return { show, variants: byRows(Call.read(declaration, grids) as Call as ComparingCall, option) };
}

function checkCount(option: string, count: number, remedy: string): void {
  if (count > 0 && count <= LIMITS.variants) return;
  const problem = count > 0 ? `${withCommas(count)} variants, and the limit is ${LIMITS.variants}` : "no variant";
  throw new InputError(`"${option}" gives ${problem}. ${remedy}`, option);
}

/** The variants share one reading of the data. */
function byRows(call: ComparingCall, option: "by" | "without"): Variant[] {
  const texts = call.values[option]!;
  const dataset = openDataset(call);
  const { name, codes, values } = dataset.groups(texts, option, dataset.sampleMask(call.values.sample));
  const isBy = option === "by";
  checkCount(
    option,
    values.length && values.length + Number(!isBy),
    "Name a column of groups, or a condition such as size > 100.",
  );
  const replaced = new Map();
  const narrowed = values.map((value): Variant => {
    const label = isBy ? `${name}=${value.name}` : `without ${value.name}`;
    return {
      label,
      replaced,
      // Each mask is made in its turn, since all of them would take much memory.
      get rows() {
        const mask = new Uint8Array(codes.length).map((_, row) => Number((codes[row] === value.code) === isBy));
        const key = JSON.stringify([option, texts, value.code]);
        return { key, dataset: dataset.narrowed(`${name} ${isBy ? "=" : "<>"} ${value.name}`, mask) };
      },
    };
  });
  return isBy ? narrowed : [{ label: "All", replaced, rows: { key: "all", dataset } }, ...narrowed];
}

function inColumns(declaration: Declaration, grid: Grid): Variant[] {
  const rows = Array.from({ length: grid.rows }, (_, row) => row);
  const named = rows.slice(1).flatMap((row) => {
    const text = cellText(cellAt(grid, row, 0)).trim();
    return text === "" ? [] : [{ row, name: settingNamed(declaration, text) }];
  });
  const isFilled = (row: number, column: number): boolean => !isBlank(cellAt(grid, row, column));
  const columns = Array.from({ length: grid.columns - 1 }, (_, at) => at + 1).filter((column) =>
    rows.some((row) => isFilled(row, column)),
  );
  checkCount(
    "variants",
    columns.length,
    "Give a range with the settings' names in its first column, and a column for each model.",
  );
  const unnamed = rows.slice(1).find((row) => !isFilled(row, 0) && columns.some((column) => isFilled(row, column)));
  if (unnamed !== undefined) {
    throw new InputError(
      `Row ${unnamed + 1} of "variants" has no name in its first column. Name the setting there.`,
      "variants",
    );
  }

  const variants = columns.map((column, place): Variant => ({
    label: cellText(cellAt(grid, 0, column)).trim() || `(${place + 1})`,
    replaced: new Map(
      named
        .filter(({ row }) => isFilled(row, column))
        .map(({ row, name }) => [name, toGrid(cellAt(grid, row, column))]),
    ),
  }));
  const twin = variants.find(({ label }, place) => variants.findIndex((own) => own.label === label) < place);
  if (twin)
    throw new InputError(`Two columns of "variants" have the label ${quote(twin.label)}. Change one.`, "variants");
  return variants;
}

/** An argument's declared name, or else the text, which must be one that a settings block could hold. */
function settingNamed(declaration: Declaration, text: string): string {
  const key = spellingKey(text);
  if (["data", "show", ...VARIANT_OPTIONS].includes(key)) {
    throw new InputError(
      `"variants" can't change ${quote(text)}. Remove that row, and set it in the formula.`,
      "variants",
    );
  }
  if (key in declaration.arguments) return key;
  addOption(declaration, { given: new Map(), passedOver: new Set() }, text, { value: toGrid(null), fromBlock: true });
  return text;
}
