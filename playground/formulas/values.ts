import {
  ArrayValueObject,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { type Cell, type CellError, isCellError } from "../../src/base/cells";
import { tabulate } from "../univer/cells";

/** The value of a cell whose result is on its way. It is an error, as in Excel, so that it spreads to dependents. */
export const BUSY = "#BUSY!";

export function fromUniver(value: BaseValueObject | null | undefined | void): Cell | CellError {
  if (!value || value.isNull()) return null;
  return value.isError() ? { error: String(value.getValue()) } : value.getValue();
}

export function toUniver(cell: Cell | CellError): BaseValueObject {
  if (cell === null) return ErrorValueObject.create(ErrorType.NA);
  if (isCellError(cell)) return ErrorValueObject.create(cell.error as ErrorType);
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : StringValueObject.create(cell);
}

export function toUniverArray(
  rowCount: number,
  columnCount: number,
  at: (row: number, column: number) => Cell | CellError,
): BaseValueObject {
  if (rowCount === 1 && columnCount === 1) return toUniver(at(0, 0));
  const calculateValueList = tabulate(rowCount, columnCount, (row, column) => toUniver(at(row, column)));
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList, rowCount, columnCount, ...nowhere });
}
