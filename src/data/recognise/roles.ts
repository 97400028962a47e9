// What a column is for, as far as its header and a look at its cells can tell.
import { readNames } from "../labels";
import { looseKey, nameKey } from "../names";
import { unlessRefused } from "../refusal";
import { combineLabels } from "../shaping/series";
import type { SheetColumn } from "../sheet-column";

const VARIABLE_HEADER = /series|indicator|indic_|variable|subject|measure|transact|item|concept|indikator|指标/;
const PLACE_HEADER =
  /country|countries|geo|area|location|economy|iso|nation|state|province|region|firm|company|entity|地区/;
const VALUE_HEADER = /^(obs_?value|observation(value)?|values?|valeur|wert|valor|amount)$/;

export const namesVariables = ({ name }: SheetColumn): boolean =>
  VARIABLE_HEADER.test(looseKey(name)) && !/unit.?(of)?measure/.test(looseKey(name));
export const namesPlaces = (column: SheetColumn): boolean =>
  PLACE_HEADER.test(looseKey(column.name)) && !namesVariables(column);
export const namesValues = ({ name }: SheetColumn): boolean => VALUE_HEADER.test(looseKey(name));

/** Numbers the combinations of some columns' names from 0. */
export function keysOf(columns: readonly SheetColumn[], rows: Int32Array): { keys: Int32Array; count: number } {
  const { codes, firstPlaces } = combineLabels(
    columns.flatMap((column) => unlessRefused(() => readNames(column, rows)) ?? []),
    rows.length,
  );
  return { keys: codes.map((code) => Math.max(code, 0)), count: firstPlaces.length };
}

/** A column that spells the same units another way, as their codes do beside their names. */
export function twinOf(unit: SheetColumn, others: readonly SheetColumn[], rows: Int32Array): SheetColumn | undefined {
  const { count } = keysOf([unit], rows);
  const isTwin = (other: SheetColumn): boolean =>
    other !== unit &&
    namesPlaces(other) &&
    keysOf([other], rows).count === count &&
    keysOf([unit, other], rows).count === count;
  return others.find(isTwin);
}

/** The codes of the OECD's, the G20's and the EU's members, whose names and two-letter codes the platform knows. */
const THREE_LETTERS =
  "arg aus aut bel bgr bra can che chl chn col cri cyp cze deu dnk esp est fin fra gbr grc hrv hun idn ind irl isl " +
  "isr ita jpn kor ltu lux lva mex mlt nld nor nzl pol prt rou rus sau svk svn swe tur usa zaf";
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
let countries: Set<string> | undefined;

export function isCountry(name: string): boolean {
  if (!countries) {
    const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
    const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter((code) => names.of(code));
    countries = new Set(
      [...THREE_LETTERS.split(" "), ...codes, ...codes.map((code) => names.of(code) ?? "")].map(nameKey),
    );
  }
  return countries.has(nameKey(name));
}
