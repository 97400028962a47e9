import { cellText, recordsOf, type Table, type TableRecord } from "../../src/base/cells";
import type { Result } from "../../src/formulas/result";
import { type ChartStyle, shockShown } from "../charts";
import { horizonList, notedRows } from "../results/notes";
import { formatNumber, percent, SIGNIFICANCE, statedP } from "../results/tables";

/** The rows of one response to the first shock: that of another variable than the shock's own, if there is one. */
function leadingPair(all: readonly TableRecord[]): TableRecord[] {
  const rows = all.filter((row) => typeof (row.Mean ?? row.Difference) === "number" && Number(row.Horizon) >= 0);
  const lead = rows.find(({ Shock, Response }) => Shock !== Response) ?? rows[0];
  return rows.filter(({ Shock, Response }) => Shock === lead.Shock && Response === lead.Response);
}

/** The part of a table that a chart in this style shows. */
export function partShown(result: Result, style?: ChartStyle): Result {
  const [header, ...rows] = result.table;
  const shocks = rows.map((row) => cellText(row[header.indexOf("Shock")]));
  const shock = shockShown([...new Set(shocks)], style);
  const places = [...shocks.keys()].filter((place) => shocks[place] === shock);
  return {
    table: [header, ...places.map((place) => rows[place])],
    notes: places.map((place) => result.notes?.[place]),
  };
}

/** A band of no width belongs to a response that is taken as known, and is no evidence. */
function horizonsAwayFromZero(rows: readonly TableRecord[]): number[] {
  const isAway = (row: TableRecord): boolean => {
    const [low, high] = "Joint LB" in row ? [row["Joint LB"], row["Joint UB"]] : [row.LB, row.UB];
    return typeof low === "number" && typeof high === "number" && low < high && (low > 0 || high < 0);
  };
  return rows.filter(isAway).map(({ Horizon }) => Number(Horizon));
}

/** An estimate with an SE but no limits: its instrument is too weak to rule out any value. */
const isUnbounded = (row: TableRecord, limit: string = "LB"): boolean =>
  typeof row.SE === "number" && typeof row[limit] !== "number";

function verdict(rows: readonly TableRecord[], level: number): string {
  const isJoint = "Joint LB" in rows[0];
  const band = `its ${percent(level)} ${isJoint ? "joint " : ""}band`;
  const away = horizonsAwayFromZero(rows);
  const open = rows
    .filter((row) => isUnbounded(row, isJoint ? "Joint LB" : "LB"))
    .map(({ Horizon }) => Number(Horizon));
  if (open.length === rows.length) return `${band} is unbounded at every horizon, since the instrument is too weak`;
  const finding = away.length > 0 ? `excludes zero at ${horizonList(away)}` : "gives no sign that it differs from zero";
  const weakness =
    open.length > 0 ? `. At ${horizonList(open)} the instrument is too weak, and the band is unbounded` : "";
  return `${band} ${finding}${weakness}`;
}

/** An estimate that could be anything is no peak, nor is one with weak instruments while others have strong ones. */
function peakPhrase(curve: readonly TableRecord[], weak: ReadonlySet<TableRecord>): string {
  const bounded = curve.filter((row) => !isUnbounded(row));
  if (bounded.length === 0) return "can't be pinned down:";
  const strong = bounded.filter((row) => !weak.has(row));
  const peak = (strong.length > 0 ? strong : bounded).reduce((best, row) =>
    Math.abs(Number(row.Mean)) > Math.abs(Number(best.Mean)) ? row : best,
  );
  const caveat =
    strong.length === 0
      ? ", with weak instruments"
      : strong.length < bounded.length
        ? ", of those with strong instruments"
        : "";
  return `is strongest at horizon ${peak.Horizon} (${formatNumber(Number(peak.Mean))})${caveat}, and`;
}

function curveName({ State, Quantile }: TableRecord): string {
  const quantile = typeof Quantile === "number" ? `the ${Quantile} quantile` : Quantile;
  return [State && `in the ${State} state`, quantile && `at ${quantile}`].filter(Boolean).join(" and ");
}

function curvesOf(rows: readonly TableRecord[]): [name: string, rows: TableRecord[]][] {
  return [...new Set(rows.map(curveName))].map((name) => [name, rows.filter((row) => curveName(row) === name)]);
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A projection's leading response, in words. `per` is the denominator of a multiplier. */
export function responseSentence(irf: Result, level: number, per?: string): string {
  const noted = notedRows(irf);
  const weak = new Set(
    noted.filter(({ notes }) => notes.some(({ code }) => code === "weakInstruments")).map(({ cells }) => cells),
  );
  const rows = leadingPair(noted.map(({ cells }) => cells));
  if (rows.length === 0) return "No horizon has enough rows for an estimate.";
  const { Shock, Response } = rows[0];
  const cause = /shock/i.test(String(Shock)) ? Shock : `a shock in ${Shock}`;
  const subject = per ? `the multiplier of ${Response} per unit of ${per}` : `the response of ${Response} to ${cause}`;
  return curvesOf(rows)
    .map(([name, curve], index) => {
      const opening = [name, index === 0 ? subject : "it"].filter(Boolean).join(", ");
      return `${capitalised(opening)} ${peakPhrase(curve, weak)} ${verdict(curve, level)}.`;
    })
    .join(" ");
}

export function differenceSentence(difference: Table, level: number): string {
  return curvesOf(leadingPair(recordsOf(difference)))
    .map(([name, curve]) => {
      const horizons = horizonsAwayFromZero(curve);
      const finding =
        horizons.length > 0
          ? `the states differ at ${horizonList(horizons)}`
          : "no horizon shows a difference between the states";
      return `${capitalised([name, finding].filter(Boolean).join(", "))}, with ${percent(level)} confidence.`;
    })
    .join(" ");
}

/** A policy's average effect and its pre-trend, from LP.DID's pooled table. */
export function policySentence(pooled: Table, y: string, level: number): string {
  const [pre, post] = ["pre", "post"].map((name) => recordsOf(pooled).find(({ Window }) => Window === name));
  const figure = (column: string): string => formatNumber(Number(post?.[column]));
  if (typeof post?.Mean !== "number") return "No unit enters treatment with a clean control over all the horizons.";
  const interval =
    typeof post.LB === "number" ? ` (${percent(level)} interval ${figure("LB")} to ${figure("UB")})` : "";
  const effect = `Over periods ${post.From} to ${post.To} of treatment, ${y} changes by ${figure("Mean")} on average${interval}.`;
  if (typeof pre?.p !== "number") return effect;
  return pre.p < SIGNIFICANCE
    ? `${effect} But the units already moved apart before it (${statedP(pre.p)}), which casts doubt on parallel trends.`
    : `${effect} The periods before it give no sign of a gap (${statedP(pre.p)}).`;
}
