import { LIMITS, withCommas } from "../../base/limits";
import { nearest, quote } from "../../base/wording";
import { labelKey } from "../labels";
import { periodsWithin } from "../time/sample";
import { placed } from "./columns";
import type { Evaluation, ShortKeys, TermPlan } from "./plan";
import { byCategory, codesAmong, type NamedValues } from "./rows";
import { faultAt, type TextPlace } from "./syntax";

/** 1 where the term is that name, and 0 where it is another. */
export function isNamePlan(keys: ShortKeys, data: Evaluation, of: TermPlan, text: string, place: TextPlace): TermPlan {
  const wanted = labelKey(text);
  const known = data.categories(of);
  if (!known.keys.includes(wanted)) {
    const meant = nearest(text, known.names);
    const remedy =
      text.trim() === "" || meant === undefined
        ? `To find blanks, write missing(${of.name}).`
        : `Did you mean ${quote(meant)}?`;
    throw faultAt(place, `looks for ${quote(text)}, which no row of ${of.name} holds`, remedy);
  }
  return {
    name: of.name,
    ...keys.combined(`is ${JSON.stringify(wanted)}`, [of]),
    compute(on, lag) {
      const own = on.categories(of, lag);
      return byCategory(
        own,
        own.keys.map((key) => Number(key === wanted)),
      );
    },
  };
}

/** 1 where two terms hold the same name. */
export function sameNamePlan(keys: ShortKeys, a: TermPlan, b: TermPlan): TermPlan {
  return {
    name: a.name,
    ...keys.combined("same", [a, b]),
    compute(on, lag) {
      const [own, other] = [on.categories(a, lag), on.categories(b, lag)];
      const codes = byCategory(own, codesAmong(own, other));
      return codes.map((code, row) => (code >= -1 && other.codes[row] >= 0 ? Number(code === other.codes[row]) : NaN));
    },
  };
}

/** 0 where the term holds a name, and missing where it is blank. */
export function hasNamePlan(keys: ShortKeys, of: TermPlan): TermPlan {
  return {
    name: of.name,
    ...keys.combined("filled", [of]),
    compute: (on, lag) => Float64Array.from(on.categories(of, lag).codes, (code) => (code < 0 ? NaN : 0)),
  };
}

/** −1 in the rows before a period, 0 within it, and 1 after it. */
export function sideOfPeriodPlan(keys: ShortKeys, time: TermPlan, period: string, place: TextPlace): TermPlan {
  return {
    name: time.name,
    ...keys.combined(`side ${JSON.stringify(period)}`, [time]),
    compute(on) {
      const { axis, period: periods } = on.rows.periods();
      const [first, last] = placed(place, () => periodsWithin(axis, period, place.role));
      return Float64Array.from(periods, (own) => (own < 0 ? NaN : own < first ? -1 : own > last ? 1 : 0));
    },
  };
}

/** A 0/1 term for each of the data's values but the first. In a row to predict, any other value is missing. */
export function dummyPlans(keys: ShortKeys, data: Evaluation, of: TermPlan, place: TextPlace): TermPlan[] {
  const known = data.categories(of);
  const present = codesInOrder(known);
  const most = Math.min(LIMITS.regressors, Math.floor(LIMITS.dummyCells / data.rows.size));
  if (present.length - 1 > most) {
    const problem = `asks for ${withCommas(present.length - 1)} dummies, and the limit is ${withCommas(most)}`;
    throw faultAt(place, problem, `Remove so many levels as fixed effects, with "effects" or "absorb".`);
  }
  if (present.length < 2) {
    throw faultAt(place, `asks for dummies of ${of.name}, which has fewer than two values`, "Remove that term.");
  }
  const levels = new Set(present.map((code) => known.keys[code]));
  return present.slice(1).map((code): TermPlan => {
    const [level, name] = [known.keys[code], `${of.name}=${known.names[code]}`];
    return {
      ...{ name, asOperand: `(${name})` },
      ...keys.combined(`dummy ${JSON.stringify(level)}`, [of]),
      compute(on, lag) {
        const own = on === data ? known : on.categories(of, lag);
        return byCategory(
          own,
          own.keys.map((key) => (levels.has(key) ? Number(key === level) : NaN)),
        );
      },
    };
  });
}

/** The codes that some row has. */
export function codesInOrder(known: NamedValues): number[] {
  return [...new Set(known.codes)].filter((code) => code >= 0).sort(orderOf(known));
}

/** Periods by date; otherwise numbers by size, then text by code point. */
function orderOf({ keys, areOrdered }: NamedValues): (a: number, b: number) => number {
  const ranks = (code: number): number[] => {
    const key = areOrdered ? code : keys[code];
    return typeof key === "number" ? [0, key] : [1, ...Array.from(key, (letter) => letter.codePointAt(0) ?? 0)];
  };
  return (a, b) => {
    const [own, other] = [ranks(a), ranks(b)];
    const at = own.findIndex((rank, i) => rank !== other[i]);
    return at < 0 ? own.length - other.length : own[at] - (other[at] ?? -1);
  };
}
