import { areaReference, parseArea } from "../../workbook/addresses";
import { isReferenceToken, replaceTokens } from "../../workbook/formula-tokens";
import { isSameName, parseName, partOfTable, type TableLayout } from "../../workbook/named-references";
import type { Area } from "../../workbook/workbook";
import { all, attribute, first, type PackageReader } from "./package";

export interface FileTable extends TableLayout {
  readonly name: string;
  readonly area: Area;
}

/** `paths` has each sheet's part, by the sheet's name. */
export function tablesOf(file: PackageReader, paths: ReadonlyMap<string, string>): FileTable[] {
  return [...paths].flatMap(([sheet, path]) =>
    [...file.linked(path, "table").values()].flatMap((tablePath) => {
      const xml = file.xml(tablePath);
      const table = first(xml, "table");
      const area = parseArea(attribute(table, "ref") ?? "", sheet);
      if (!area) return [];
      return {
        name: attribute(table, "displayName") ?? "",
        area,
        columns: all(xml, "tableColumn").map((column) => attribute(column, "name") ?? ""),
        hasHeader: attribute(table, "headerRowCount") !== "0",
        hasTotals: Number(attribute(table, "totalsRowCount")) > 0,
      };
    }),
  );
}

/** The playground has no tables, so a reference to one, or to some of its columns, becomes an address. */
export function withoutTables(formula: string, tables: readonly FileTable[]): string {
  if (tables.length === 0) return formula;
  return replaceTokens(formula, (token, at, tokens) => {
    const named = isReferenceToken(token, tokens[at + 1]) ? parseName(token, "") : undefined;
    const table = named && tables.find(({ name }) => isSameName(name, named.name));
    const area = table && partOfTable(table.area, table, named.specifier);
    return area ? areaReference(area) : token;
  });
}
