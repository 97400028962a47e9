import { type Cell, type CellError, cellText, isBlank } from "../base/cells";
import { InputError } from "../base/errors";
import { cellAt, type Grid, toGrid } from "../base/grid";
import { listOf, nearest, quote } from "../base/wording";
import { CATALOGUE } from "./catalogue";
import { type Declaration, familyOf, optionsOf } from "./declaration";
import { refuseCumulative, spellingKey } from "./read-value";

export interface GivenOption {
  readonly value: Grid;
  /** It came from a settings block, which may serve other formulas too. */
  readonly fromBlock: boolean;
}

export interface GivenOptions {
  /** By the declared name. Of two values for a name, the later holds. */
  readonly given: Map<string, GivenOption>;
  /** Names in a block that belong to other functions of the family. */
  readonly passedOver: Set<string>;
}

/** Reads name, value pairs and two-column blocks, left to right. */
export function readOptions(declaration: Declaration, grids: readonly Grid[]): GivenOptions {
  const options: GivenOptions = { given: new Map(), passedOver: new Set() };
  const add = (name: Cell | CellError, value: Grid, fromBlock: boolean): void =>
    addOption(declaration, options, cellText(name).trim(), { value, fromBlock });

  for (let at = 0; at < grids.length; at++) {
    const grid = grids[at];
    if (grid.columns === 2) {
      for (let row = 0; row < grid.rows; row++) {
        const name = cellAt(grid, row, 0);
        if (!isBlank(name)) add(name, toGrid(cellAt(grid, row, 1)), true);
      }
    } else if (grid.kinds.length > 1) {
      throw new InputError(
        `Where an option's name is due, ${declaration.name} found a range of ${grid.rows} × ${grid.columns} cells. ` +
          `Give a name and then its value, or a range of two columns: names and values.`,
      );
    } else if (!isBlank(cellAt(grid, 0, 0))) {
      const name = cellAt(grid, 0, 0);
      add(name, grids[at + 1] ?? toGrid(null), false);
      if (++at === grids.length) {
        throw new InputError(`The option ${quote(cellText(name))} has no value. Put one after it.`);
      }
    }
  }
  return options;
}

/** `text` is the option's name as it was typed. */
export function addOption(declaration: Declaration, options: GivenOptions, text: string, given: GivenOption): void {
  const name = optionNamed(declaration, text);
  if (name && given.fromBlock && isRelativesKeyword(declaration, name, given.value)) options.passedOver.add(name);
  else if (name) options.given.set(name, given);
  else if (given.fromBlock && relativesTaking(declaration, text).length > 0) options.passedOver.add(text);
  else throw unknownOption(declaration, text);
}

/** The other functions of the family that take an option of this name. */
export function relativesTaking(declaration: Declaration, option: string): string[] {
  return CATALOGUE.filter((other) => other !== declaration && familyOf(other) === familyOf(declaration))
    .filter((other) => optionNamed(other, option))
    .map((other) => other.name);
}

function isRelativesKeyword(declaration: Declaration, name: string, value: Grid): boolean {
  const own = optionsOf(declaration)[name];
  if (!("keywords" in own && own.differsInFamily)) return false;
  const key = spellingKey(cellText(cellAt(value, 0, 0)));
  const takes = ({ options: { [name]: option } }: Declaration): boolean =>
    option && "keywords" in option && option.keywords.some((keyword) => spellingKey(keyword) === key);
  return !takes(declaration) && CATALOGUE.some((other) => familyOf(other) === familyOf(declaration) && takes(other));
}

function optionNamed(declaration: Declaration, text: string): string | undefined {
  const key = spellingKey(text);
  return Object.keys(optionsOf(declaration)).find((name) => name === key);
}

function unknownOption(declaration: Declaration, text: string): InputError {
  refuseCumulative(text);
  const relatives = relativesTaking(declaration, text);
  const owners =
    relatives.length > 0 ? relatives : CATALOGUE.filter((other) => optionNamed(other, text)).map(({ name }) => name);
  const advice =
    owners.length > 0
      ? `It belongs to ${listOf(owners)}. Remove it.`
      : `Did you mean "${nearest(spellingKey(text), Object.keys(optionsOf(declaration)))}"?`;
  return new InputError(`${declaration.name} has no option ${quote(text)}. ${advice}`);
}
