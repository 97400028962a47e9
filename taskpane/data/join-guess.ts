import { cellText, isBlank } from "../../src/base/cells";
import { nameKey } from "../../src/data/names";
import { datesOfRange } from "../../src/data/recognise";
import { isFiner } from "../../src/data/time/calendar";
import { GRAIN_OF } from "../../src/data/time/spacings";
import { PANEL_COLLAPSE } from "../../src/formulas/catalogue/shaping";
import { columnOf, type Data } from "../sources/data-source";
import type { Keys } from "../state/project";
import type { Settings } from "../formulas/settings";
import { type Advice, adviceFor, collapseOf } from "./advice";

/** Of a table's columns of text, only so many are compared with the other's. */
const MOST_LABELS = 12;

function labelsOf(data: Data, first: readonly string[], time?: string): [string, Set<string>][] {
  const texts = data.columns.filter(({ name, numeric }) => name !== "" && !numeric).map(({ name }) => name);
  const names = [...new Set([...first, ...texts])].filter(
    (name) => name !== time && data.columns.some((column) => name && column.name === name),
  );
  return names.slice(0, MOST_LABELS).map((name) => {
    const cells = new Set(columnOf(data, name).cells.map(([cell]) => (isBlank(cell) ? "" : cellText(cell))));
    cells.delete("");
    return [name, new Set([...cells].map(nameKey))];
  });
}

/** Units are matched by the two columns that share the most names, which may be their codes. */
export function guessJoin(left: Data, keys: Keys, right: Data): Settings {
  const righttime = keys.time ? right.time : undefined;
  if (!keys.unit) return { righttime };
  let best = { unit: keys.unit, rightunit: right.unit, shared: 0 };
  const theirs = labelsOf(right, [right.unit ?? "", keys.unit], right.time);
  for (const [unit, own] of labelsOf(left, [keys.unit], keys.time)) {
    for (const [rightunit, names] of theirs) {
      const shared = [...names].filter((name) => own.has(name)).length;
      if (shared > best.shared) best = { unit, rightunit, shared };
    }
  }
  return { ...(best.unit !== keys.unit && { unit: best.unit }), rightunit: best.rightunit, righttime };
}

/** What the table to add needs before it can be joined: another shape, or the data's frequency. */
export function stepBeforeJoin(left: Data, keys: Keys, right: Data, rightKeys: Keys): Advice | undefined {
  const needed = adviceFor(right, rightKeys).find(({ isNeeded }) => isNeeded);
  if (needed) return needed;
  const [ours, theirs] = [datesOfRange(left.range, keys), datesOfRange(right.range, rightKeys)];
  const to = PANEL_COLLAPSE.arguments.to.keywords.find((frequency) => GRAIN_OF[frequency] === ours?.grain);
  if (!to || !ours || !theirs || ours.areEvents || !(theirs.areEvents || isFiner(theirs.grain, ours.grain)))
    return undefined;
  return {
    ...collapseOf(right, rightKeys, to, theirs.areEvents),
    sentence: `Your data is ${to}, and this table's periods are shorter. Each of yours needs one value from them.`,
    action: `Make it ${to}`,
  };
}
