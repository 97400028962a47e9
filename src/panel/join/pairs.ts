import { inSheetOrder, type KeyedTable } from "../../data/shaping/keyed-table";
import type { Match } from "./match";

/** For each row of a join, its record on each side; −1 where it has none. */
export interface Pairs {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

/** The left's rows in their own order, or those that match, or also the right's that don't. */
export function pairsKept(left: KeyedTable, right: KeyedTable, match: Match, keep: "left" | "both" | "either"): Pairs {
  const own = inSheetOrder(left.rows).filter((record) => keep !== "both" || match.partners[record] >= 0);
  const further = keep === "either" ? unusedRecords(right, match) : [];
  const count = own.length + further.length;
  const pairs = { left: new Int32Array(count).fill(-1), right: new Int32Array(count) };
  pairs.left.set(own);
  pairs.right.set(own.map((record) => match.partners[record]));
  pairs.right.set(further, own.length);
  return pairs;
}

/** The right's records that no row of the left matches, in their own order. */
export function unusedRecords(right: KeyedTable, { partners }: Match): Int32Array {
  const isUsed = new Uint8Array(right.rows.length);
  for (const partner of partners) if (partner >= 0) isUsed[partner] = 1;
  return inSheetOrder(right.rows).filter((record) => !isUsed[record]);
}
