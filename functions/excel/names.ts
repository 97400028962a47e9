import type { TableLayout } from "../../workbook/named-references";
import type { Area, NamedArea } from "../../workbook/workbook";
import { EXTENT, extentOf, inExcel } from "./batch";

export interface ExcelName extends NamedArea {
  /** The one sheet on which the name is known, if it isn't known on all. */
  readonly scope?: string;
  readonly table?: TableLayout;
}

/** Every table and named range. A table's area has its header and its totals, where it shows them. */
export function loadNames(): Promise<ExcelName[]> {
  return inExcel(async (context) => {
    const { workbook } = context;
    const sheets = workbook.worksheets.load("items/name");
    const tables = workbook.tables.load("items/name,items/showHeaders,items/showTotals");
    await context.sync();

    const scopes = [
      { scope: undefined, names: workbook.names },
      ...sheets.items.map(({ name, names }) => ({ scope: name, names })),
    ];
    for (const { names } of scopes) names.load("items/name,items/type,items/visible");
    await context.sync();

    const named = scopes.flatMap(({ scope, names }) =>
      names.items
        .filter(({ type, visible }) => type === "Range" && visible)
        .map((item) => ({ name: item.name, scope, range: item.getRangeOrNullObject().load(EXTENT) })),
    );
    await context.sync();

    const ranges = named
      .filter(({ range }) => !range.isNullObject)
      .map(({ range, ...rest }) => ({ ...rest, area: areaWhenLoaded(range) }));
    const lists = tables.items.map((table) => ({
      table,
      columns: table.columns.load("items/name"),
      area: areaWhenLoaded(table.getRange()),
    }));
    await context.sync();

    return [
      ...lists.map(({ table: { name, showHeaders, showTotals }, columns, area }) => ({
        name,
        kind: "table" as const,
        area: area(),
        table: { columns: columns.items.map((column) => column.name), hasHeader: showHeaders, hasTotals: showTotals },
      })),
      ...ranges.map(({ name, scope, area }) => ({ name, kind: "range" as const, area: area(), scope })),
    ];
  });
}

/** The names that mean the same on every sheet. */
export async function namedAreas(): Promise<NamedArea[]> {
  return (await loadNames()).filter(({ scope }) => !scope).map(({ name, kind, area }) => ({ name, kind, area }));
}

function areaWhenLoaded(range: Excel.Range): () => Area {
  const sheet = range.load(EXTENT).worksheet.load("name");
  return () => ({ sheet: sheet.name, ...extentOf(range) });
}
