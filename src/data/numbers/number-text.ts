import { nameKey, tidy } from "../names";

const MISSING =
  /^(|n[./]? ?a\.?|nan|null|<na>|no data|\.{1,3}|…|:( ?@?[a-z]{1,3})?|\[[cxz]\]|[-−‐-―]{1,2}|#n\/a( n\/a)?|\$\$er:.*)$/;

/**
 * A value's status, such as provisional, estimated or after a break, in Eurostat's letters or as a footnote's mark.
 * After a space, letters that could be a scale, as k, m, bn and B could, are no flags.
 */
const FLAG =
  /(?<=\d)(?: (?!bn)(?:[bcdefinpruz][bcdefinprsuz]{0,2}|s|[EPR])| ?[([][bcdefprsuEPR]{1,2}[)\]]| ?[*†]{1,3})$/;

/** The powers of ten that letters stand for, straight after a number. */
const SCALES: Readonly<Record<string, number>> = { µ: -6, k: 3, K: 3, M: 6, B: 9, bn: 9, TR: 12 };
const SUFFIX = new RegExp(`(?<=\\d)(?:${Object.keys(SCALES).join("|")}|(?!cr)[bcdefpru][bcdefprsu]?|[sEPR])$`);

/** The scale or the flag that follows a number with no space, as in 19.9k and 1234p; "" if there is none. */
export const suffixOf = (text: string): string => SUFFIX.exec(tidy(text))?.[0] ?? "";

export const isScale = (suffix: string): boolean => Object.hasOwn(SCALES, suffix);

/** 3M, 10K and 2b are names as often as numbers, so only the other cells of their column can tell. */
export const mayBeName = (text: string): boolean => /^\d\d?(?!k)\p{L}+$/u.test(tidy(text));

export const hasFlag = (text: string): boolean =>
  FLAG.test(tidy(text)) || (!!suffixOf(text) && !isScale(suffixOf(text)));

/** Whether a text, or an error value's name, marks a missing value. */
export const isMissingMarker = (text: string): boolean => MISSING.test(nameKey(text));

/** What a text is worth if the decimal mark is a point, and if it is a comma. NaN where it is then no number. */
export interface NumberText {
  readonly point: number;
  readonly comma: number;
}

const NOT_A_NUMBER: NumberText = { point: NaN, comma: NaN };
const CURRENCY = "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY)";
const CURRENCY_AT_AN_END = new RegExp(`^([-+(]?) ?${CURRENCY} ?| ?${CURRENCY}(\\)?)$`, "u");

/** Digits in groups of three, or in India's groups of two and then three. */
const digitsWith = (thousands: string, decimal: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}(?:[${thousands}]\\d{3})+|[1-9]\\d{0,2}(?:[ '’]\\d{3})+|` +
      `[1-9]\\d?(?:[${thousands}]\\d\\d)+[${thousands}]\\d{3})(?:[${decimal}](\\d*))?(?:[eE]([-+]?\\d{1,4}))?$`,
  );
const WITH_POINT = digitsWith(",", ".");
const WITH_COMMA = digitsWith(".", ",");

/** Reads a number stored as text, such as `1.234,5`, `(3)`, `4%`, `$12`, `5.6 p`, `19.9k` or `TRUE`. */
export function readNumberText(raw: string): NumberText {
  let text = tidy(raw)
    .replace(/[−‐-―]/g, "-")
    .replace(/[％-９]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
  if (/^(true|false)$/i.test(text)) text = text.length === 4 ? "1" : "0";
  if (text.length > 100) return NOT_A_NUMBER;

  text = text.replace(/^'/, "").replace(FLAG, "").replace(CURRENCY_AT_AN_END, "$1$2");
  const scale = SCALES[suffixOf(text)] ?? 0;
  text = text.replace(SUFFIX, "");
  const isPercent = /%\)?$/.test(text);
  if (isPercent) text = text.replace(/ ?%(\)?)$/, "$1");
  const negative = /^(?:\((.*)\)|-(.*)|(.*\d)-)$/.exec(text);
  const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+/, "")).trim();

  const read = (pattern: RegExp): number => {
    const [, whole = "", fraction = "", exponent = "0"] = pattern.exec(digits) ?? [];
    if (whole === "" && fraction === "") return NaN;
    // Moving the exponent, unlike dividing by 100, gives the very number that typing 0.041 would.
    const power = Number(exponent) + scale - (isPercent ? 2 : 0);
    return Number(`${negative ? "-" : ""}0${whole.replace(/\D/g, "")}.${fraction}e${power}`);
  };
  return { point: read(WITH_POINT), comma: read(WITH_COMMA) };
}

export function isNumberText(text: string): boolean {
  const { point, comma } = readNumberText(text);
  return !(Number.isNaN(point) && Number.isNaN(comma)) && !mayBeName(text);
}
