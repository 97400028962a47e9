import { InputError } from "../../base/errors";
import { type Grid, Kind } from "../../base/grid";
import { countOf, quote } from "../../base/wording";
import { missingCodesIn } from "../../data/numbers/missing-codes";
import { numbersAsWritten } from "../../data/numbers/read-numbers";
import type { SheetDataset } from "../../data/read-dataset";
import { unlessRefused } from "../../data/refusal";
import { columnsNamedIn } from "../../data/terms/columns";

/** What the option `codes` says a number such as 999 is, where it lies far from its column's other values. */
type Verdict = "missing" | "real" | undefined;

/**
 * Reads a range whose result has no Note. A sum or a ratio would hide a doubtful code from the model that reads it
 * next, so the formula must say what the code is. `texts` gives the terms whose columns are in question.
 */
export function withCodesSettled<Read extends { dataset: SheetDataset }>(
  grid: Grid,
  verdict: Verdict,
  read: (grid: Grid) => Read,
  texts: (dataset: SheetDataset) => readonly string[],
): Read {
  const first = read(grid);
  if (verdict === "real") return first;
  const { header, arrangement, layout } = first.dataset;
  const columns = new Set(texts(first.dataset).flatMap((text) => columnsNamedIn(text, header)));
  let cleared: Grid | undefined;
  for (const column of [...columns].filter((own) => own !== layout.unit && own !== layout.time)) {
    const numbers = unlessRefused(() => numbersAsWritten(column, arrangement.source)) ?? new Float64Array();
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
