import { nameKey } from "../names";
import { dateTick, type Grain, isYear, type Moment, type PartOfYear, partTick } from "./calendar";
import { monthNamed } from "./month-names";

/** One way to read a text. Where there are several, the whole column chooses a style; without one, it is certain. */
export interface PeriodMeaning extends Moment {
  readonly style?: string;
}

export const DAY_FIRST = "day first";
export const MONTH_FIRST = "month first";
export const YEAR_FIRST = "year first";
/** Styles such as "years+1" read 2001/02 or 1960–1964 as a span of years, dated by its first. */
export const YEAR_SPAN = "years+";

/** Two-digit years follow Excel: 30 is 1930, and 29 is 2029. */
const yearOf = (digits: string): number => Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 30 ? 2000 : 1900);

const year = (digits: string, style?: string): PeriodMeaning => ({
  grain: "year",
  tick: isYear(yearOf(digits)) ? yearOf(digits) : NaN,
  style,
});
const part = (grain: PartOfYear | "week", digits: string, number: string | number, style?: string): PeriodMeaning => ({
  grain,
  tick: partTick(grain, yearOf(digits), Number(number)),
  style,
});
const date = (digits: string, month: string | number, day: string, style?: string): PeriodMeaning => ({
  grain: "day",
  tick: dateTick(yearOf(digits), Number(month), Number(day)),
  style,
});

const PART_WORDS: Readonly<Record<Exclude<Grain, "year" | "day">, string>> = {
  quarter: "quarter|quartal|qtr|q|trimestre|trim|t|kvartal|kwartaal|kv|k|çeyrek|ç|квартал|кв",
  month: "month|m",
  half: "half|h|semester|s",
  week: "week|wk|w|kw",
};
const ROMAN = ["i", "ii", "iii", "iv"];

const PIECES: Readonly<Record<string, string>> = {
  YEAR: "(?:fy ?)?'?(\\d{4}|\\d\\d)",
  YYYY: "(\\d{4})",
  NN: "(\\d\\d?)",
  TH: "(?:st|nd|rd|th|er? |ème|º|°)?",
  NAME: "([\\p{L}\\p{M}]{3,12})",
  _: "[-/.,:_ ]{0,3}",
};

type Form = readonly [pattern: RegExp, read: (...groups: string[]) => PeriodMeaning[]];

const form = (pattern: string, read: Form[1]): Form => [
  new RegExp(`^${pattern.replace(/YEAR|YYYY|NN|TH|NAME|_/g, (piece) => PIECES[piece])}$`, "u"),
  read,
];

function yearAndNumber(digits: string, separator: string, number: string): PeriodMeaning[] {
  const length = (Number(number) - Number(digits) + 10_000) % (number.length === 4 ? 10_000 : 100);
  const isSpan = separator !== ":" && number.length > 1 && length >= 1 && length <= 10;
  const mayBeQuarter = separator === ":" || number.length === 1;
  return [
    ...(isSpan ? [year(digits, YEAR_SPAN + length)] : []),
    ...(mayBeQuarter ? [part("quarter", digits, number, "quarters")] : []),
    part("month", digits, number, "months"),
  ];
}

/** Up to 19, in digits or in Chinese. */
const numeral = (text: string): number =>
  Number(text) || [...text].reduce((sum, sign) => sum + "一二三四五六七八九十".indexOf(sign) + 1, 0);

/** Only a calendar quarter: January to June is a running total, and February to April a moving average. */
const quarterOfMonths = (digits: string, from: number, to: number): PeriodMeaning =>
  part("quarter", digits, to === from + 2 ? to / 3 : NaN);

const FORMS: readonly Form[] = [
  form("YYYY[-/.]NN[-/.]NN", (y, month, day) => [date(y, month, day)]),
  ...Object.entries(PART_WORDS).flatMap(([name, words]) => {
    const grain = name as keyof typeof PART_WORDS;
    return [
      form(`YEAR_(?:${words})_NN`, (y, number) => [part(grain, y, number)]),
      form(`(?:${words})_NN[-/.,: ']{1,3}YEAR`, (number, y) => [part(grain, y, number)]),
      form(`(?:${words})(\\d)YYYY`, (number, y) => [part(grain, y, number)]),
      form(`(\\d)TH_(?:${words})_YEAR`, (number, y) => [part(grain, y, number)]),
      form(`YYYY[-/. ](\\d)TH_(?:${words})`, (y, number) => [part(grain, y, number)]),
    ];
  }),
  form("YYYY_q?(iv|i{1,3})", (y, roman) => [part("quarter", y, ROMAN.indexOf(roman) + 1)]),
  form(`(iv|i{1,3})_(?:${PART_WORDS.quarter}|kw|kwartał)?_YYYY`, (roman, y) => [
    part("quarter", y, ROMAN.indexOf(roman) + 1),
  ]),
  form("YYYY[ .]([1-4])/4", (y, number) => [part("quarter", y, number)]),
  form("YYYY[年년]? ?第?([1-4一二三四]) ?(?:季度?|四半期|분기)", (y, number) => [part("quarter", y, numeral(number))]),
  form("YYYY年? ?([上下])半[年期]", (y, half) => [part("half", y, half === "上" ? 1 : 2)]),
  form("YYYY年 ?NN[-~〜]NN月期?", (y, from, to) => [quarterOfMonths(y, Number(from), Number(to))]),
  form("NAME ?- ?NAME_YYYY", (from, to, y) => [quarterOfMonths(y, monthNamed(from), monthNamed(to))]),
  form("YYYY ?([-/: ]) ?(\\d{4}|\\d\\d?)", yearAndNumber),
  form("NN[-/.]YYYY", (number, y) => yearAndNumber(y, "/", number).filter(({ grain }) => grain !== "year")),
  form("NN[-/.] ?NN[-/.] ?YEAR", (first, second, y) => [
    date(y, second, first, DAY_FIRST),
    date(y, first, second, MONTH_FIRST),
    ...(first.length === 2 && y.length === 2 ? [date(first, second, y, YEAR_FIRST)] : []),
  ]),
  form("(?:fy|cy|ay) ?'?(\\d{4}|\\d\\d)(?:[-/]\\d{2,4})?", (y) => [year(y)]),
  form("(?:yr|year|[xyfa])_YYYY", (y) => [year(y)]),
  // A year that is marked as actual, estimated, a forecast, provisional or revised.
  form("YYYY ?(?:[aefpry年년]|年度|fy|a1|est\\.?|\\((?:[aefpr]|est\\.?)\\))?", (y) => [year(y)]),
  form("NAME_YEAR", (name, y) => [part("month", y, monthNamed(name))]),
  form("YYYY_NAME\\.?", (y, name) => [part("month", y, monthNamed(name))]),
  form("NNTH_NAME_YEAR", (day, name, y) => [date(y, monthNamed(name), day)]),
  form("NAME_NNTH[-/., ]{1,2}YEAR", (name, day, y) => [date(y, monthNamed(name), day)]),
  form("YYYY_NAME_NN", (y, name, day) => [date(y, monthNamed(name), day)]),
  form("YYYY[年년] ?(\\d\\d?|十?[一二三四五六七八九]|十)[月월]份?", (y, month) => [part("month", y, numeral(month))]),
  form("YYYY[年년m] ?NN[月월d] ?NN[日일]?", (y, month, day) => [date(y, month, day)]),
];

const TIME_OF_DAY = /(?<=\d)[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|[-+]\d\d:?\d\d)?$/;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?[., ]+/;
const STATUS =
  "(?:(?:revised|budget|advance|quick) )?(?:est(?:imat(?:es?|ed))?|prov(?:isional)?|prel(?:im(?:inary)?)?|" +
  "proj(?:ect(?:ed|ions?))?|forecasts?|rev(?:ised)?|actuals?|budget|plan|target|outturn)\\.?";
/** A footnote's mark or a status after a period, as in "2021 1/", "2021²", "2022-23 (RE)" and "2023 est.". */
const MARK = new RegExp(
  " ?(?:" +
    [
      "\\[[^\\]]*\\]",
      "[*†‡§#@^¹²³⁰-⁾ᵃ-ᵛᶜᶠʳ]+",
      `(?<=\\d\\d.*)\\((?:\\d\\d?|(?:[a-z]\\.?){1,2}|${STATUS})\\)`,
      "(?<=\\d\\d.*)(?: \\d\\d?|(?<=[\\d ])[a-z])[/)]",
      `(?<=\\d) (?:[per]|[abpqr]e|${STATUS})`,
    ].join("|") +
    ")$",
);

export const endsInMark = (text: string): boolean => MARK.test(nameKey(text));

const withoutMarks = (text: string): string => (MARK.test(text) ? withoutMarks(text.replace(MARK, "")) : text);
const NUMBERED = /^(?:t|p|q|m|w|time|period|wave|round|year|quarter|month|week|day)[-_ ]?(\d+)$/;

/**
 * What a text in a time column may mean; nothing if it is no period.
 * A number, as from "200103" or "Wave 3", is read along with the column's other numbers.
 */
export function readPeriodText(raw: string): number | PeriodMeaning[] {
  if (raw.length > 80) return [];
  const marked = nameKey(raw)
    .replace(/[−‐-―]/g, "-")
    .replace(/[０-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^'/, "");
  const text = withoutMarks(marked).replace(TIME_OF_DAY, "").replace(WEEKDAY, "");
  if (/^[12][, ]\d{3}$/.test(text)) return Number(text.replace(/\D/, ""));
  if (/^-?\d+([.,]\d+)?$/.test(text) && !/^\d\d\.(19|20)\d\d$/.test(text)) return Number(text.replace(",", "."));

  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(text);
    const meanings = match ? read(...match.slice(1)).filter(({ tick }) => !Number.isNaN(tick)) : [];
    if (meanings.length > 0) return meanings;
  }
  const numbered = NUMBERED.exec(text);
  return numbered ? Number(numbered[1]) : [];
}

export const isPeriod = (read: number | readonly PeriodMeaning[]): boolean =>
  typeof read === "number" || read.length > 0;
