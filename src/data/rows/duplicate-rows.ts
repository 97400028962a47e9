import { InputError } from "../../base/errors";
import { listOf, quote } from "../../base/wording";
import type { SheetColumn } from "../sheet-column";
import { periodName } from "../time/axis";
import { namesPartOfYear } from "../time/year-and-part";
import type { Arrangement, PanelColumns } from "./arrange";
import { secondTable } from "./second-table";
import { tellingColumns } from "./telling-columns";

const repeatsAbove = ({ index }: Arrangement, row: number): boolean =>
  index.period[row] === index.period[row - 1] && index.unit[row] === index.unit[row - 1];

/** The columns, among `labels`, that tell apart the rows which share a unit and a period. */
export function causesOfDuplicates(arrangement: Arrangement, { labels = [] }: PanelColumns): SheetColumn[] {
  let key = -1;
  const keys = arrangement.source.map((_, row) => (repeatsAbove(arrangement, row) ? key : ++key));
  return tellingColumns(labels, arrangement.source, keys);
}

/**
 * `hasWhere` says that the formula has a condition which its author may expect to remove one of them.
 * @throws InputError, naming the unit, the period and both rows, if two rows share a unit and a period.
 */
export function refuseDuplicates(arrangement: Arrangement, columns: PanelColumns, hasWhere: boolean = false): void {
  const { index, source, axis, unitRows } = arrangement;
  const { unit, time } = columns;
  if (!time) return;
  for (let row = 1; row < source.length; row++) {
    if (!repeatsAbove(arrangement, row)) continue;
    const [first, second] = [source[row - 1], source[row]];
    const owner = unit ? `${quote(unit.text(unitRows[index.unit[row]]).trim())} has` : "There are";
    const name = periodName(axis, index.period[row]);
    const spelt = time.text(first).trim();
    const remedy =
      time.values[first] !== time.values[second] && axis.grain
        ? `${quote(spelt)} and ${quote(time.text(second))} fall in one period, as the data is read as ${axis.frequency}. ` +
          (columns.frequency
            ? `Remove one, leave such rows out with "exclude", or choose a shorter "frequency".`
            : `Remove one, or set "frequency".`)
        : (remedyFor(causesOfDuplicates(arrangement, columns), time, !!unit) ??
          secondTable(time, first, second) ??
          `Remove one, or ${unit ? "choose a time column" : "name the unit column"} that tells them apart.`);
    const onWhere = hasWhere ? ` "where" chooses rows only after lags are built; "exclude" removes them before.` : "";
    throw new InputError(
      `${owner} two rows for ${name}${spelt === name ? "" : ` (${spelt})`}: ` +
        `rows ${first + 1} and ${second + 1} of ${time.range}. ${remedy}${onWhere}`,
    );
  }
}

function remedyFor(causes: readonly SheetColumn[], time: SheetColumn, hasUnit: boolean): string | undefined {
  if (causes.length === 0) return undefined;
  const names = causes.map(({ name }) => quote(name));
  const cause = `${listOf(names)} ${names.length > 1 ? "tell" : "tells"} such rows apart`;
  const part = causes.find(({ name }) => namesPartOfYear(name));
  if (part) return `${cause}: give "time" as ${quote(`${time.name}, ${part.name}`)}.`;
  const asUnit = hasUnit ? "" : "name it as the unit column, or ";
  return `${cause}: ${asUnit}give each of its values a column with PANEL.WIDE, or keep one with "exclude".`;
}
