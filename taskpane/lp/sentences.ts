import type { Table } from "../../src/base/cells";
import { listOf } from "../../src/base/wording";
import { formatNumber, percent, recordsOf, type Row } from "../formulas/tables";

/** "horizon 3", or "horizons 0–2 and 5". */
export function horizonList(horizons: readonly number[]): string {
  const runs: number[][] = [];
  for (const horizon of horizons) {
    const run = runs.at(-1);
    if (run?.[1] === horizon - 1) run[1] = horizon;
    else runs.push([horizon, horizon]);
  }
  const spans = runs.map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`));
  return `${horizons.length === 1 ? "horizon" : "horizons"} ${listOf(spans)}`;
}

/** The rows of one shock and response: the first pair of two different variables, if there is one. */
function leadingPair(table: Table): Row[] {
  const rows = recordsOf(table).filter((row) => typeof (row.Mean ?? row.Difference) === "number");
  const lead = rows.find(({ Shock, Response }) => Shock !== Response) ?? rows[0];
  return rows.filter(({ Shock, Response }) => Shock === lead.Shock && Response === lead.Response);
}

/** A band of no width belongs to a response that is taken as known, and is no evidence. */
function horizonsAwayFromZero(rows: readonly Row[]): number[] {
  const isAway = (row: Row): boolean => {
    const [low, high] = "Joint LB" in row ? [row["Joint LB"], row["Joint UB"]] : [row.LB, row.UB];
    return typeof low === "number" && typeof high === "number" && low < high && (low > 0 || high < 0);
  };
  return rows.filter(isAway).map(({ Horizon }) => Number(Horizon));
}

/** An estimate with an SE but no limits: its instrument is too weak to rule out any value. */
const isUnbounded = (row: Row, limit: string = "LB"): boolean =>
  typeof row.SE === "number" && typeof row[limit] !== "number";

function verdict(rows: readonly Row[], level: number): string {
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

/** An estimate that could be anything is no peak. */
function peakPhrase(curve: readonly Row[]): string {
  const bounded = curve.filter((row) => !isUnbounded(row));
  if (bounded.length === 0) return "can't be pinned down:";
  const peak = bounded.reduce((best, row) => (Math.abs(Number(row.Mean)) > Math.abs(Number(best.Mean)) ? row : best));
  return `is strongest at horizon ${peak.Horizon} (${formatNumber(Number(peak.Mean))}), and`;
}

function curveName({ State, Quantile }: Row): string {
  const quantile = typeof Quantile === "number" ? `the ${Quantile} quantile` : Quantile;
  return [State && `in the ${State} state`, quantile && `at ${quantile}`].filter(Boolean).join(" and ");
}

function curvesOf(rows: readonly Row[]): [name: string, rows: Row[]][] {
  return [...new Set(rows.map(curveName))].map((name) => [name, rows.filter((row) => curveName(row) === name)]);
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** `per` is the denominator of a multiplier. */
export function responseSentence(irf: Table, level: number, per?: string): string {
  const rows = leadingPair(irf);
  if (rows.length === 0) return "No horizon has enough rows for an estimate.";
  const { Shock, Response } = rows[0];
  const cause = /shock/i.test(String(Shock)) ? Shock : `a shock in ${Shock}`;
  const subject = per ? `the multiplier of ${Response} per unit of ${per}` : `the response of ${Response} to ${cause}`;
  return curvesOf(rows)
    .map(([name, curve], index) => {
      const opening = [name, index === 0 ? subject : "it"].filter(Boolean).join(", ");
      return `${capitalised(opening)} ${peakPhrase(curve)} ${verdict(curve, level)}.`;
    })
    .join(" ");
}

export function differenceSentence(difference: Table, level: number): string {
  return curvesOf(leadingPair(difference))
    .map(([name, curve]) => {
      const horizons = horizonsAwayFromZero(curve);
      const finding =
        horizons.length > 0
          ? `the states differ at ${horizonList(horizons)}`
          : "the states don't clearly differ at any horizon";
      return `${capitalised([name, finding].filter(Boolean).join(", "))}, with ${percent(level)} confidence.`;
    })
    .join(" ");
}
