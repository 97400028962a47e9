import { Kind } from "../../base/grid";
import { accountFor, arrangeLayout, findLayout } from "../../data/header/layout";
import { isName } from "../../data/labels";
import { isMissingMarker } from "../../data/numbers/number-text";
import type { SheetColumn } from "../../data/sheet-column";
import { shapeOf } from "../../panel/shape";
import { PANEL_INFO } from "../catalogue/panel-tools";
import { implement } from "../implementation";
import { type Item, itemsTable } from "../tables";

export const info = implement(PANEL_INFO, (call) => {
  const { data, unit, time, frequency } = call.values;
  const layout = findLayout(data, { unit, time, frequency, mentions: [] });
  const arrangement = arrangeLayout(layout);
  const shape = shapeOf(arrangement.index);
  const { facts, notes } = accountFor(layout, arrangement);
  const [step, ...otherFacts] = facts;
  const missing = layout.header.columns
    .filter((column) => column.name !== "" && column !== layout.unit && column !== layout.time)
    .map((column): [string, number] => [`Missing: ${column.name}`, countMissing(column, arrangement.source)]);
  const items: Item[] = [
    ["Units", shape.units],
    ["Periods", shape.periods],
    ["Observations", shape.observations],
    ["Balanced", shape.balanced],
    step,
    ["Gaps", shape.gaps],
    ["Duplicates", shape.duplicates],
    ...missing.filter(([, count]) => count > 0),
    ...otherFacts,
  ];
  return itemsTable(items, notes);
});

function countMissing(column: SheetColumn, rows: Int32Array): number {
  const { kinds, values } = column;
  const tally = new Map<number, number>();
  let blanks = 0;
  for (const row of rows) {
    if (kinds[row] === Kind.blank) blanks++;
    else if (kinds[row] === Kind.text || kinds[row] === Kind.error)
      tally.set(values[row], (tally.get(values[row]) ?? 0) + 1);
  }
  const texts = [...tally].map(([place, count]) => ({ text: column.grid.texts[place], count }));
  // Among names, such as country codes, NA is one more.
  const holdsNames = texts.some(({ text }) => !isMissingMarker(text)) && !rows.some((row) => column.hasNumber(row));
  const isMissing = (text: string): boolean => (holdsNames ? !isName(text) : isMissingMarker(text));
  return texts.reduce((sum, { text, count }) => (isMissing(text) ? sum + count : sum), blanks);
}
