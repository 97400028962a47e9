import { InputError } from "../../base/errors";
import { listOf, quote } from "../../base/wording";
import type { Frequency } from "./frequency";
import { type Grain, serialTick, tickOfDay } from "./calendar";
import type { TimeColumn } from "./choose-axis";
import { NUMBER_STYLES } from "./period-numbers";
import { readPeriodText } from "./period-text";
import type { TimeCells } from "./readings";
import { GRAIN_OF } from "./spacings";

/** For each cell, the grains that it may have, the likeliest last. */
export type CellGrains = readonly (readonly Grain[])[];

const isModernYear = (value: number): boolean => Number.isInteger(value) && value >= 1800 && value <= 2100;

const PACKED = Object.entries({ yyyymm: 100, yyyyq: 10, yyyymmdd: 10_000 }).flatMap(([name, base]) =>
  NUMBER_STYLES.filter(({ style }) => style === name).map((style) => ({ ...style, base })),
);

/** Undefined unless the cells are periods of several lengths, such as 2011 beside 201101 or 2011Q1. */
export function mixedFrequencies(cells: TimeCells): CellGrains | undefined {
  const isCount = (cell: unknown): boolean =>
    typeof cell === "number" && !isModernYear(cell) && (cell < 10_000 || !Number.isInteger(cell));
  if (cells.some(isCount)) return undefined;
  const parsed = cells.map((cell) => (typeof cell === "number" ? cell : readPeriodText(cell)));
  const numbers = parsed.filter((cell) => typeof cell === "number");
  const others = numbers.filter((value) => !isModernYear(value));
  if (others.some(isCount)) return undefined;
  const packedGrain = (value: number): Grain | undefined =>
    PACKED.find(({ tick, base }) => isModernYear(Math.floor(value / base)) && !Number.isNaN(tick(value)))?.grain;
  const arePacked = others.every(packedGrain);
  if (!arePacked && numbers.length === cells.length && !areDatesAmong(others, numbers)) return undefined;

  const grains = parsed.map((cell): Grain[] => {
    if (typeof cell !== "number") return cell.map(({ grain }) => grain);
    return [isModernYear(cell) ? "year" : (arePacked && packedGrain(cell)) || "day"];
  });
  // Excel turns some months into dates as it opens a file, so dates go with anything shorter than a year.
  const allFit = (grain: Grain): boolean =>
    grains.every((own) => own.includes(grain) || (grain !== "year" && own.includes("day")));
  return [...new Set(grains.flat())].some(allFit) ? undefined : grains;
}

/** Whether numbers, read as Excel's dates, fall in years that the column also holds. */
function areDatesAmong(serials: readonly number[], numbers: readonly number[]): boolean {
  const years = new Set(numbers.filter(isModernYear));
  if (years.size === 0) return false;
  const own = serials.map((serial) => tickOfDay("year", serialTick(serial)));
  return own.every(isModernYear) && own.some((year) => years.has(year));
}

/** The values of "frequency" that would choose some of the cells, each with the cells that it keeps. */
function frequencyChoices(grains: CellGrains): Map<Frequency, boolean[]> {
  const likeliest = new Set(grains.map((own) => own[own.length - 1]));
  const choices = new Map<Frequency, boolean[]>();
  for (const [frequency, grain] of Object.entries(GRAIN_OF)) {
    const keeps = grains.map((own) => own[own.length - 1] === grain);
    if (likeliest.has(grain)) choices.set(frequency as Frequency, keeps);
  }
  return choices;
}

/** The same values, the commonest first; undefined where the cells are all of one kind. */
export function frequenciesAmong(cells: TimeCells): Frequency[] | undefined {
  const grains = mixedFrequencies(cells);
  const count = (kept: readonly boolean[]): number => kept.filter(Boolean).length;
  return grains && [...frequencyChoices(grains)].sort((a, b) => count(b[1]) - count(a[1])).map(([own]) => own);
}

/**
 * Which of a column's distinct cells `frequency` chooses; undefined where they are all of one kind.
 *
 * @throws InputError if they are of several kinds, and it chooses none.
 */
export function cellsOfFrequency(column: TimeColumn, frequency?: Frequency): readonly boolean[] | undefined {
  const grains = mixedFrequencies(column.distinct);
  if (!grains) return undefined;
  const choices = frequencyChoices(grains);
  // Dates don't show their step, so they stand for any that the other cells lack.
  const dates = frequency === "consecutive" || frequency === "annual" ? undefined : choices.get("daily");
  const chosen = frequency && (choices.get(frequency) ?? dates);
  if (chosen) return chosen;

  const other = grains.findIndex((own) => own[own.length - 1] !== grains[0][grains[0].length - 1]);
  const words = [...choices.keys()].map((word) => (word === "daily" ? "the step of the dates" : quote(word)));
  throw new InputError(
    `Column ${quote(column.name)} mixes kinds of period: ${column.describe(other)} and ${column.describe(0)}. ` +
      `Keep one kind: where the function takes "frequency", ${listOf(words, "or")} chooses them.`,
  );
}
