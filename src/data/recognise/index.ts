import type { InputRange } from "../../base/cells";
import { type Grid, Kind, toGrid } from "../../base/grid";
import { headerAt } from "../header/header";
import { arrangeLayout, findLayout, type Layout } from "../header/layout";
import { missingCodesIn } from "../numbers/missing-codes";
import { numbersAsWritten } from "../numbers/read-numbers";
import type { RangeProfile } from "../profile";
import { unlessRefused } from "../refusal";
import { aggregatesAmong } from "../rows/aggregates";
import { tellingColumns } from "../rows/telling-columns";
import { type RowDates, rowDates } from "../shaping/row-dates";
import { evidentUnits, tellingLevels } from "../shaping/unit-columns";
import type { SheetColumn } from "../sheet-column";
import { holdsText } from "../terms/sheet-rows";
import { isFiner } from "../time/calendar";
import { collectTimes } from "../time/cells";
import { frequenciesAmong } from "../time/mixed-frequencies";
import { namesPartOfYear } from "../time/year-and-part";
import type { Finding } from "./finding";
import { aggregatesIn, findingsOfWide } from "./period-columns";
import { isCountry, keysOf, namesPlaces, namesValues, namesVariables, twinOf } from "./roles";
import { splitPattern } from "./split-pattern";

/** A guess is made on the page's own thread, so it looks at no more than this. */
const CELLS_EXAMINED = 3_000_000;

const examined = (range: InputRange): Grid => toGrid(range.slice(0, Math.ceil(CELLS_EXAMINED / range[0].length)));

/** Either is "" where there is none. */
interface KeyNames {
  readonly unit: string;
  readonly time: string;
}

function layoutOf(range: InputRange, { unit, time }: KeyNames): Layout | undefined {
  return time
    ? unlessRefused(() => findLayout(examined(range), { unit: unit || undefined, time, mentions: [] }))
    : undefined;
}

/** Where a range's rows lie in the calendar, if they do. */
export function datesOfRange(range: InputRange, keys: KeyNames): RowDates | undefined {
  const layout = layoutOf(range, keys);
  return unlessRefused(() => layout?.time && rowDates(layout.time, arrangeLayout(layout)));
}

/** Guesses at what a range needs before a model can read it, the most pressing first. Formulas never rely on them. */
export function recogniseLayout(range: InputRange, profile: RangeProfile, keys: KeyNames): Finding[] {
  if (profile.wide) return findingsOfWide(headerAt(examined(range), profile.headerRow));
  const layout = layoutOf(range, keys);
  if (!layout?.time || layout.rows.length === 0) return [];

  const { header, unit, time, rows, top } = layout;
  const others = header.columns.filter(({ name }) => name !== "" && name !== unit?.name && name !== time.name);
  const figures = others.filter((column) => !holdsText(column, top));
  const repeats = repeatedPeriods(layout, time, others, figures);
  if (repeats.length > 0) return repeats;
  return [
    ...(unit ? aggregatesIn(unit, rows) : (unitGroups(layout) ?? unitColumns(time, figures, rows))),
    ...frequencies(layout, time),
    ...(layout.codeRows.length > 0
      ? [{ kind: "codeRows" as const, labels: layout.codeRows.map(({ label }) => label) }]
      : []),
    ...missingCodes(figures, rows),
  ];
}

/** Why a unit has several rows for a period: they are its quarters, or they hold different variables. */
function repeatedPeriods(
  { unit: chosen, rows }: Layout,
  time: SheetColumn,
  others: SheetColumn[],
  figures: SheetColumn[],
): Finding[] {
  // Where one country has a row for each indicator, the indicator looks like the unit.
  const labels = chosen ? [chosen, ...others] : others;
  const value = figures.find(namesValues) ?? (figures.length === 1 ? figures[0] : undefined);
  const isMistaken = chosen && ((value && namesVariables(chosen)) || namesPartOfYear(chosen.name));
  const unit = chosen && !isMistaken ? chosen : labels.find((column) => namesPlaces(column) && column !== value);
  const { keys, count } = keysOf(unit ? [unit, time] : [time], rows);
  if (count === rows.length) return [];

  const candidates = labels.filter((column) => column !== unit && column !== value);
  const telling = tellingColumns([...candidates.filter(namesVariables), ...candidates], rows, keys);
  const part = telling.find(({ name }) => namesPartOfYear(name));
  if (part && !telling.some(namesVariables))
    return [
      {
        kind: "splitTime",
        time: `${time.name}, ${part.name}`,
        unit: (unit ?? telling.find((own) => own !== part))?.name,
      },
    ];
  const figure = value ?? figures.filter((column) => !telling.includes(column)).at(-1);
  if (telling.length === 0 || !figure) return [];

  const id = unit ?? (telling.length > 1 ? telling.find((column) => !namesVariables(column)) : undefined);
  const ids = [id ?? [], (id && twinOf(id, others, rows)) ?? [], time, part ?? []].flat();
  const variables = telling.filter((column) => !ids.includes(column));
  const namesOf = (columns: readonly SheetColumn[]): string[] => columns.map(({ name }) => name);
  return [
    { kind: "valueRows", ids: namesOf(ids), variables: namesOf(variables), value: figure.name },
    ...(id ? aggregatesIn(id, rows) : []),
  ];
}

/** Two rows of the header tell the columns apart, so one of them may name units, and the other variables. */
function unitGroups(layout: Layout): Finding[] | undefined {
  const levels = unlessRefused(() => tellingLevels(layout)) ?? [];
  if (levels.length < 2) return undefined;
  const units = evidentUnits(layout, levels) ?? levels[0];
  return [{ kind: "unitGroups", unitRow: units.row + 1 }];
}

/** Headers that are countries settle it. Otherwise columns with proper names, and of much the same size, may be one variable. */
function unitColumns(time: SheetColumn, figures: readonly SheetColumn[], rows: Int32Array): Finding[] {
  if (figures.length < 2) return [];
  const names = figures.map(({ name }) => name);
  const split = splitPattern(names);
  if (split) return [{ kind: "splitHeaders", split }];
  const aggregates = aggregatesAmong(names);
  const countries = names.filter(isCountry).length;
  // Many a variable has a country's two letters.
  const isCertain =
    countries >= 2 && countries + aggregates.length >= (names.some((name) => name.length > 2) ? 0.6 : 1) * names.length;
  if (isCertain) {
    return [
      { kind: "unitColumns", time: time.name, isCertain },
      ...(aggregates.length > 0 ? [{ kind: "aggregates" as const, names: aggregates }] : []),
    ];
  }
  const sizes = figures.map(({ kinds, values }) => {
    const own = rows.filter((row) => kinds[row] === Kind.number);
    return own.reduce((sum, row) => sum + Math.abs(values[row]), 0) / own.length;
  });
  const areAlike =
    figures.length >= 3 && names.every((name) => !/^\p{Ll}/u.test(name)) && Math.max(...sizes) < 3 * Math.min(...sizes);
  return areAlike ? [{ kind: "unitColumns", time: time.name, isCertain }] : [];
}

function frequencies(layout: Layout, time: SheetColumn): Finding[] {
  const mixed = frequenciesAmong(collectTimes(time, layout.rows, new Int32Array(layout.rows.length)).distinct);
  if (mixed) return mixed.length > 0 ? [{ kind: "mixedFrequencies", frequencies: mixed }] : [];
  const arrangement = unlessRefused(() => arrangeLayout(layout));
  const dates = arrangement && rowDates(time, arrangement);
  if (!dates || !(dates.areEvents || isFiner(dates.grain, "month"))) return [];
  return [{ kind: "fineFrequency", frequency: arrangement.axis.frequency, areEvents: dates.areEvents }];
}

function missingCodes(figures: readonly SheetColumn[], rows: Int32Array): Finding[] {
  const found = figures.flatMap((column) =>
    missingCodesIn([unlessRefused(() => numbersAsWritten(column, rows)) ?? new Float64Array()]).map((code) => ({
      ...code,
      column: column.name,
    })),
  );
  return [false, true].flatMap((isCertain): Finding[] => {
    const own = found.filter((code) => code.isCertain === isCertain);
    const [columns, codes] = [[...new Set(own.map(({ column }) => column))], [...new Set(own.map(({ code }) => code))]];
    return own.length > 0 ? [{ kind: "missingCodes", isCertain, columns, codes }] : [];
  });
}
