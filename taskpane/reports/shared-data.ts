// Which cells of a workbook are data, so that a shared copy holds them only if the user says so.
import { InputError } from "../../src/base/errors";
import { CATALOGUE, declarationOf } from "../../src/formulas/catalogue";
import { outerFunction } from "../../workbook/formula-text";
import { panelsheetCalls, referencesIn } from "../../workbook/formula-tokens";
import type { Area, FormulaCell, Workbook } from "../../workbook/workbook";
import { dataSourceOf, locateArgument } from "../formulas/read-formula";
import { covers } from "../results/formula-cells";

/** A reference that leads nowhere has no cells to share or to hold back. */
function unlessLost(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

/** Whether a result is data, or has a row for each of the data's rows, from which they could be had again. */
export async function repeatsData(workbook: Workbook, { formula, spill }: FormulaCell): Promise<boolean> {
  const declaration = CATALOGUE.find(({ name }) => name === outerFunction(formula));
  if (!declaration) return false;
  const [first] = Object.values(declaration.tables);
  const [header] = await workbook.read({ ...spill, rows: 1 });
  if (header[0] === "Item" && header[1] === "Value") return false;
  const [unit, time] = header.slice(header[0] === "Variant" ? 1 : 0);
  return !first || !!first.isData || (unit === "Unit" && time === "Time");
}

async function areaOf(workbook: Workbook, token: string, sheet: string, kind: "data" | "cells"): Promise<Area> {
  if (token.startsWith('"')) return (await dataSourceOf(workbook, { value: token.slice(1, -1) })).area;
  const source = await locateArgument(workbook, token, sheet, kind);
  if (kind === "cells" || source.area.rows * source.area.columns > 1) return source.area;
  return (await dataSourceOf(workbook, { value: await workbook.read(source.area), source })).area;
}

/** The ranges that a formula takes as data, however deeply its calls lie. The `results` of other formulas aren't data. */
export async function dataReadBy(workbook: Workbook, cell: FormulaCell, results: readonly Area[]): Promise<Area[]> {
  const finding = panelsheetCalls(cell.formula).flatMap(({ name, args }) =>
    Object.values(declarationOf(name).arguments).flatMap(({ kind }, place) => {
      const tokens = args[place] ?? [];
      // A call within an argument has its own turn.
      if ((kind !== "data" && kind !== "cells") || panelsheetCalls(tokens.join("")).length > 0) return [];
      const isName = kind === "data" && tokens.length === 1 && tokens[0].startsWith('"');
      return (isName ? tokens : referencesIn(tokens)).map((token) =>
        areaOf(workbook, token, cell.sheet, kind).catch(unlessLost),
      );
    }),
  );
  const isResult = (area: Area): boolean =>
    results.some((result) => result.sheet === area.sheet && covers(result, area));
  return (await Promise.all(finding)).filter((area) => area !== undefined).filter((area) => !isResult(area));
}
