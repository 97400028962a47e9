// What PANEL.LONG and PANEL.STACK share: each column of figures has a place in the result, and none may be lost.
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import type { Heading, Level } from "../header/heading";
import { nameKey } from "../names";
import type { SheetColumn } from "../sheet-column";

/** A column of the range, with its period or unit and its variable, both counted from 0. */
export interface PlacedColumn {
  readonly column: SheetColumn;
  readonly key: number;
  readonly variable: number;
}

/** Numbers some names in order of first appearance. Case and stray spaces don't matter. */
export function numberNames(names: readonly string[]): { codes: number[]; firsts: number[] } {
  const known = new Map<string, number>();
  const firsts: number[] = [];
  const codes = names.map(nameKey).map((key, at) => known.get(key) ?? known.set(key, firsts.push(at) - 1).size - 1);
  return { codes, firsts };
}

/** @throws InputError if two columns have one place. `nameOf` says what that place is. */
export function refuseTwins(columns: readonly PlacedColumn[], nameOf: (column: PlacedColumn) => string): void {
  const seen = new Map<string, SheetColumn>();
  for (const placed of columns) {
    const twin = seen.get(`${placed.key} ${placed.variable}`);
    if (twin) {
      throw new InputError(
        `Columns ${twin.place + 1} and ${placed.column.place + 1} of the range are both for ${quote(nameOf(placed))}. ` +
          `Remove one, or give each a header of its own.`,
      );
    }
    seen.set(`${placed.key} ${placed.variable}`, placed.column);
  }
}

/**
 * Refuses labels that are centred over their columns without being merged, since they would be taken for the columns to
 * their right. The first column then lacks one. `places` are the columns of figures.
 */
export function refuseUnlabelled(heading: Heading, levels: readonly Level[], places: readonly number[]): void {
  const [upper, lower] = levels;
  const isMerged = places.some((place) => upper.labels[place] !== "" && !heading.startsAt(upper, place));
  if (!isMerged && !lower) return;
  const recurs = (level: Level, place: number): boolean =>
    level.labels.some(
      (label, other) => other > place && label === level.labels[place] && heading.startsAt(level, other),
    );
  const belowTitles = heading.levels.filter(({ row }) => row >= Math.min(upper.row, heading.own.row));
  const belongsToNext = (place: number): boolean =>
    heading.levels.some((level) => recurs(level, place)) ||
    (!!upper.labels[place + 1] && !belowTitles.some((level) => heading.startsAt(level, place)));
  const place = places.find((own) => upper.labels[own] === "" && belongsToNext(own));
  if (place !== undefined) throw unlabelled(place, upper, lower?.labels[place] ?? "");
}

export function unlabelled(place: number, { row }: Level, name: string): InputError {
  return new InputError(
    `Column ${place + 1} of the range${name && `, ${quote(name)},`} holds numbers, but has no label in row ${row + 1}. ` +
      `Put each label of that row over the first of its columns, or remove the column.`,
  );
}
