import { InputError } from "../../base/errors";
import { Kind } from "../../base/grid";
import { quote } from "../../base/wording";
import { arrange, type Arrangement } from "./arrange";
import { withOnly } from "./exclude";
import { type PanelIndex, subIndex } from "../panel";
import type { SheetDataset } from "../read-dataset";
import { rowsBetween, SheetColumn } from "../sheet-column";

/** Sorts the fitted rows, numbered first, and the new ones onto one time axis. */
export function arrangeJointly(
  { arrangement, layout, index }: SheetDataset,
  [oldUnit, oldTime]: readonly SheetColumn[],
  added: { unit: SheetColumn; time: SheetColumn; rows: Int32Array; nameRows: Int32Array; isPlaced: Int32Array },
): Arrangement {
  const { source, unitRows, excludedPeriods = new Int32Array() } = arrangement;
  const size = source.length + added.rows.length;
  const oldNames = index.unit.map((code) => unitRows[code]);
  const keys = {
    unit: stacked([oldUnit, oldNames], [added.unit, added.nameRows], [oldUnit, excludedPeriods.map(() => unitRows[0])]),
    time: stacked([oldTime, source], [added.time, added.rows], [oldTime, excludedPeriods]),
    top: 0,
    frequency: layout.frequency,
  };
  const candidates = rowsBetween(0, size + excludedPeriods.length).filter(
    (at) => added.isPlaced[at - source.length] !== 0,
  );
  const joint = arrange(keys, candidates);
  return excludedPeriods.length > 0 ? withOnly(joint, rowsBetween(0, size)) : joint;
}

/** Some rows of one column, followed by some rows of others. */
function stacked(...parts: readonly (readonly [SheetColumn, Int32Array])[]): SheetColumn {
  const rows = parts.reduce((sum, [, picked]) => sum + picked.length, 0);
  const kinds = new Uint8Array(rows);
  const values = new Float64Array(rows);
  let texts: readonly string[] = [];
  let at = 0;
  for (const [column, picked] of parts) {
    for (const row of picked) {
      kinds[at] = column.kinds[row];
      values[at++] = column.values[row] + (column.kinds[row] === Kind.text ? texts.length : 0);
    }
    texts = texts.concat(column.grid.texts);
  }
  const grid = { rows, columns: 1, kinds, values, texts };
  return new SheetColumn(grid, 0, parts[0][0].name, "data's rows followed by newData's");
}

export function refuseOtherFrequency(
  { axis: own }: Arrangement,
  { axis: joint }: Arrangement,
  time: SheetColumn,
): void {
  if (own.marks.length === 1 || own.frequency === joint.frequency) return;
  throw new InputError(
    `The periods in column ${quote(time.name)} of newData don't fit those of data: its frequency is ${own.frequency}, ` +
      `but with them it would be ${joint.frequency}. Write them as data does, at the same step.`,
  );
}

/** The new rows' part of the joint panel, in terms of their own range. */
export function newRowsPart(joint: Arrangement, oldCount: number, rows: Int32Array, nameRows: Int32Array): Arrangement {
  const kept = rowsBetween(0, joint.source.length).filter((row) => joint.source[row] >= oldCount);
  const index = subIndex(joint.index, kept);
  const unitRows: number[] = [];
  kept.forEach((row, i) => (unitRows[index.unit[i]] = nameRows[joint.source[row] - oldCount]));
  return { ...joint, index, unitRows, source: kept.map((row) => rows[joint.source[row] - oldCount]) };
}

/** Makes one row of those that share a unit and a period, and tells where each went. */
export function mergeRepeats({ index, source }: Arrangement, size: number): { index: PanelIndex; places: Int32Array } {
  const places = new Int32Array(size).fill(-1);
  const firsts = new Int32Array(source.length);
  let count = 0;
  for (let row = 0; row < source.length; row++) {
    if (index.unit[row] !== index.unit[row - 1] || index.period[row] !== index.period[row - 1]) firsts[count++] = row;
    places[source[row]] = count - 1;
  }
  return { index: subIndex(index, firsts.subarray(0, count)), places };
}
