import type { Header } from "../header/header";
import { packedNames, unpackHeader } from "../header/packed-header";
import { readNames } from "../labels";
import { unlessRefused } from "../refusal";
import { aggregatesAmong } from "../rows/aggregates";
import { tellingColumns } from "../rows/telling-columns";
import { datedColumns } from "../shaping/dated-columns";
import { endOfWideData, isFailedRequest } from "../shaping/wide-table";
import { rowsBetween, type SheetColumn } from "../sheet-column";
import { holdsText } from "../terms/sheet-rows";
import { frequenciesAmong } from "../time/mixed-frequencies";
import type { Finding } from "./finding";
import { keysOf, namesPlaces, namesVariables, twinOf } from "./roles";
import { splitPattern } from "./split-pattern";

/** What PANEL.LONG needs to know of a table with a column for each period. */
export function findingsOfWide(own: Header): Finding[] {
  const header = unpackHeader(own);
  const dated = datedColumns(own).columns;
  const periods = dated.map(({ column }) => header.columns[column.place]);
  const frequency = frequenciesAmong([...new Set(dated.map(({ period }) => period))])?.at(0);
  const labels = header.columns.filter(
    (column) => column.name !== "" && !periods.includes(column) && packedNames(column, header.end).length === 0,
  );
  const isLabelled = (row: number): boolean =>
    labels.some((column) => !column.isBlank(row)) && !labels.some((column) => isFailedRequest(column.text(row)));
  const rows = rowsBetween(header.end, endOfWideData(own, periods)).filter(
    (row) => isLabelled(row) || (row >= own.heading.end && periods.some((column) => column.hasNumber(row))),
  );
  const texts = labels.filter((column) => holdsText(column, header.end));
  const unit =
    [texts, labels]
      .flatMap((among) => among.find(namesPlaces) ?? among.find((one) => !namesVariables(one)) ?? [])
      .at(0) ?? labels.at(0);
  if (!unit) return [{ kind: "periodColumns", ids: [] }];

  const others = labels.filter((column) => column !== unit);
  const named = others.filter(namesVariables);
  const telling = tellingColumns([...named, ...others], rows, keysOf([unit], rows).keys);
  // A file of one indicator still names it, which is better than "Value".
  const variable =
    telling.find(namesVariables) ??
    telling.at(0) ??
    named.find((column) => keysOf([column], rows).count === 1 || unit.isBlank(rows[1]));
  const ids = [unit, twinOf(unit, texts, rows) ?? [], telling.filter((column) => column !== variable)].flat();
  const split = !variable && ids.length === 1 ? splitPattern(Array.from(rows, (row) => unit.text(row))) : undefined;
  return [
    { kind: "periodColumns", ids: ids.map(({ name }) => name), variable: variable?.name, frequency, split },
    ...aggregatesIn(unit, rows),
  ];
}

export function aggregatesIn(unit: SheetColumn, rows: Int32Array): Finding[] {
  const firstRows = unlessRefused(() => readNames(unit, rows).firstRows) ?? [];
  const names = aggregatesAmong(firstRows.map((row) => unit.text(row).trim()));
  return names.length > 0 ? [{ kind: "aggregates", column: unit.name, names }] : [];
}
