import { declarationOf } from "../../../src/formulas/catalogue";
import type { ChartKind } from "../../../src/formulas/declaration";
import { outerFunction, parseCall } from "../../../workbook/formula-text";
import type { FormulaCell, Workbook } from "../../../workbook/workbook";
import { chartKindOf, type ChartSource } from "../source";
import type { ChartStyle } from "../style";
import { anchorOf, follow, formulaAnchoredAt } from "./anchors";
import { showWrittenIn } from "./read-source";
import { type ChartRecord, newRecordId, withRecords } from "./records";
import { refresh } from "./refresh";

/** The long and the wide table of one result make the same figures. */
const LONG_KINDS: Partial<Record<ChartKind, ChartKind>> = { wide: "responses", wideEventStudy: "eventStudy" };

const figureKind = (kind?: ChartKind): ChartKind | undefined => kind && (LONG_KINDS[kind] ?? kind);

/** Equal for two formulas that differ in `show` alone. */
function resultKeyOf({ formula }: FormulaCell): string {
  const call = parseCall(formula);
  if (!call) return formula;
  const show = call.args
    .map((argument) => "value" in argument && /^show$/i.test(String(argument.value)))
    .lastIndexOf(true);
  return JSON.stringify([call.name, call.args.filter((_, place) => show < 0 || place < show || place > show + 1)]);
}

function drawsTheSame(other: FormulaCell, cell: FormulaCell, source: ChartSource): boolean {
  if (resultKeyOf(other) !== resultKeyOf(cell)) return false;
  const kind = declarationOf(outerFunction(other.formula)!).tables[showWrittenIn(other) ?? ""]?.chart;
  return figureKind(kind) === figureKind(chartKindOf(source));
}

/** The latest record of a formula's figures: its own, or that of another table of the same result. */
async function recordFor(
  workbook: Workbook,
  records: readonly ChartRecord[],
  cell: FormulaCell,
  source: ChartSource,
): Promise<ChartRecord | undefined> {
  if (records.length === 0) return undefined;
  const [formulas, sheets] = await Promise.all([workbook.formulas(cell.sheet), workbook.sheetNames()]);
  const own = formulaAnchoredAt(cell, formulas);
  return [...records].reverse().find(({ sheet, formula, slots }) => {
    const followed = follow(formula, formulas);
    if (!followed) return false;
    // A renamed sheet is known again by its charts. One that has none is known by its formula.
    const isRenamed =
      slots.length === 0 && !sheets.includes(sheet) && anchorOf(followed, formulas).shape === formula.shape;
    return (sheet === cell.sheet || isRenamed) && (followed === own || drawsTheSame(followed, cell, source));
  });
}

export function readStyle(workbook: Workbook, cell: FormulaCell, source: ChartSource): Promise<ChartStyle> {
  return withRecords(workbook, async ({ records }) => (await recordFor(workbook, records, cell, source))?.style ?? {});
}

export function readWizardStyles(workbook: Workbook, sheet: string): Promise<Record<string, ChartStyle>> {
  return withRecords(workbook, async ({ records }) => {
    const present = await workbook.chartNames(sheet);
    const own = records.filter(({ slots }) => slots.some(({ name }) => present.includes(name)));
    const named = own.filter((record) => record.sheet === sheet && record.styleName);
    return Object.fromEntries(named.map(({ styleName, style }) => [styleName, style]));
  });
}

/** A record that only keeps the style of a result which has no chart on its sheet. */
async function chartlessRecord(workbook: Workbook, cell: FormulaCell, { table }: ChartSource): Promise<ChartRecord> {
  const formulas = await workbook.formulas(cell.sheet);
  const formula = anchorOf(formulaAnchoredAt(cell, formulas) ?? cell, formulas);
  const space = { width: 0, columnWidths: [], slots: [] };
  return { id: newRecordId(), sheet: cell.sheet, formula, firstCell: table[0][0], style: {}, ...space };
}

export async function saveStyle(
  workbook: Workbook,
  cell: FormulaCell,
  source: ChartSource,
  style: ChartStyle,
): Promise<void> {
  await withRecords(workbook, async ({ records, save }) => {
    const known = await recordFor(workbook, records, cell, source);
    const record = known ?? (await chartlessRecord(workbook, cell, source));
    const isResized = style.width !== record.style.width || style.height !== record.style.height || record.isResized;
    const changed = { ...record, sheet: cell.sheet, style, isResized };
    await save(known ? records.map((other) => (other === known ? changed : other)) : [...records, changed]);
  });
  await refresh(workbook, true, [cell.sheet]);
}
