import { nameKey, tidy } from "../names";

const MISSING =
  /^(|n[./]? ?a\.?|nan|null|<na>|no data|\.{1,3}|…|:( ?@?[a-z]{1,3})?|\[[cxz]\]|[-−‐-―]{1,2}|#n\/a( n\/a)?)$/;

/**
 * A value's status, such as provisional, estimated or after a break, in Eurostat's letters or as a footnote's mark.
 * Letters that could be a scale, as k, m, bn and B could, are no flags.
 */
const FLAG =
  /(?<=\d)(?: (?!bn)(?:[bcdefinpruz][bcdefinprsuz]{0,2}|s|[EPR])| ?[([][bcdefprsuEPR]{1,2}[)\]]| ?[*†]{1,3})$/;

export const hasFlag = (text: string): boolean => FLAG.test(tidy(text));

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

/** Reads a number stored as text, such as `1.234,5`, `(3)`, `4%`, `$12`, `5.6 p` or `TRUE`. */
export function readNumberText(raw: string): NumberText {
  let text = tidy(raw)
    .replace(/[−‐-―]/g, "-")
    .replace(/[％-９]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
  if (/^(true|false)$/i.test(text)) text = text.length === 4 ? "1" : "0";
  if (text.length > 100) return NOT_A_NUMBER;

  text = text.replace(/^'/, "").replace(FLAG, "").replace(CURRENCY_AT_AN_END, "$1$2");
  const isPercent = /%\)?$/.test(text);
  if (isPercent) text = text.replace(/ ?%(\)?)$/, "$1");
  const negative = /^(?:\((.*)\)|-(.*)|(.*\d)-)$/.exec(text);
  const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+/, "")).trim();

  const read = (pattern: RegExp): number => {
    const [, whole = "", fraction = "", exponent = "0"] = pattern.exec(digits) ?? [];
    if (whole === "" && fraction === "") return NaN;
    // Moving the exponent, unlike dividing by 100, gives the very number that typing 0.041 would.
    const power = Number(exponent) - (isPercent ? 2 : 0);
    return Number(`${negative ? "-" : ""}0${whole.replace(/\D/g, "")}.${fraction}e${power}`);
  };
  return { point: read(WITH_POINT), comma: read(WITH_COMMA) };
}

export function isNumberText(text: string): boolean {
  const { point, comma } = readNumberText(text);
  return !Number.isNaN(point) || !Number.isNaN(comma);
}
