import { InputError } from "../../base/errors";
import { type Grid, Kind } from "../../base/grid";
import { countOf, quote } from "../../base/wording";
import { dashesForZero, refuseDashes } from "../../data/numbers/dashes";
import { missingCodesIn } from "../../data/numbers/missing-codes";
import { numbersAsWritten } from "../../data/numbers/read-numbers";
import type { SheetDataset } from "../../data/read-dataset";
import { unlessRefused } from "../../data/refusal";
import { columnsNamedIn } from "../../data/terms/columns";

/** What the option `codes` says a number such as 999 is, where it lies far from its column's other values. */
type Verdict = "missing" | "real" | undefined;

/**
 * Reads a range whose result has no Note. A sum or a ratio would hide a doubtful code from the model that reads it
 * next, so the formula must say what the code is. The same goes for a stray period.
 * `texts` gives the terms whose columns are in question.
 */
export function withCodesSettled<Read extends { dataset: SheetDataset }>(
  grid: Grid,
  verdict: Verdict,
  read: (grid: Grid) => Read,
  texts: (dataset: SheetDataset) => readonly string[],
): Read {
  const first = read(grid);
  const { header, arrangement, layout } = first.dataset;
  const stray = arrangement.notes.find(({ code }) => code === "strayPeriod");
  if (stray && verdict !== "real") throw new InputError(`${stray.text} If it is real, set "codes" to "real".`);
  const columns = new Set(texts(first.dataset).flatMap((text) => columnsNamedIn(text, header)));
  let cleared: Grid | undefined;
  for (const column of [...columns].filter((own) => own !== layout.unit && own !== layout.time)) {
    const numbers = unlessRefused(() => numbersAsWritten(column, arrangement.source)) ?? new Float64Array();
    if (numbers.length > 0) refuseDashes(dashesForZero([column], arrangement.source, [numbers]));
    if (verdict === "real") continue;
    for (const { code, count } of missingCodesIn([numbers]).filter(({ isCertain }) => !isCertain)) {
      if (verdict === undefined) {
        throw new InputError(
          `Column ${quote(column.name)} holds ${code} in ${countOf(count, "row")}, far from its other values. ` +
            `Set "codes" to "missing" if that marks a missing value, and otherwise to "real".`,
        );
      }
      const { kinds, values } = (cleared ??= { ...grid, kinds: grid.kinds.slice(), values: grid.values.slice() });
      arrangement.source.forEach((row, place) => {
        if (numbers[place] !== code) return;
        kinds[column.place * grid.rows + row] = Kind.blank;
        values[column.place * grid.rows + row] = NaN;
      });
    }
  }
  return cleared ? read(cleared) : first;
}
