import {
  BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  type FunctionVariantType,
  RangeReferenceObject,
  SuffixNodeFactory,
} from "@univerjs/preset-sheets-core";
import type { Injector, IRange, Nullable } from "@univerjs/presets";
import { LIMITS } from "../../src/base/limits";

/** Gives Univer two of Excel's ways with references. */
export function extendReferences(injector: Injector): void {
  // Univer parses `A1#`, and follows it as a dependency, but evaluates it to an error.
  const suffixes = injector.get(SuffixNodeFactory);
  const createNode = suffixes.checkAndCreateNodeType.bind(suffixes);
  suffixes.checkAndCreateNodeType = (token) => {
    const node = createNode(token);
    if (node?.getToken() === "#") node.execute = () => node.setValue(spillOf(node.getChildren()[0]?.getValue()));
    return node;
  };

  // Univer's sheets end soon after their data, and a reference beyond is an error. In Excel it reads blanks.
  BaseReferenceObject.prototype.isExceedRange = function (this: BaseReferenceObject): boolean {
    const { startRow, startColumn, endRow, endColumn } = this.getRangePosition();
    return startRow < 0 || startColumn < 0 || endRow >= LIMITS.sheetRows || endColumn >= LIMITS.sheetColumns;
  };
}

function spillOf(anchor: Nullable<FunctionVariantType>): FunctionVariantType {
  if (!(anchor instanceof BaseReferenceObject) || !anchor.isCell()) return ErrorValueObject.create(ErrorType.REF);
  const own = anchor.getRangePosition();
  const { startRow: row, startColumn: column } = own;
  const entered = anchor.getCurrentActiveSheetData()?.cellData.getValue(row, column);
  if (!entered?.f && !entered?.si) return ErrorValueObject.create(ErrorType.REF);

  // "Runtime" data is what the calculation under way has produced so far.
  const isRecalculated = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = isRecalculated
    ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
    : anchor.getCurrentActiveArrayFormulaRange();
  const isBlocked = anchor.getCellData(row, column)?.v === ErrorType.SPILL;
  const range: IRange = (!isBlocked && spills?.[row]?.[column]) || own;

  // Formulas share their reference objects, so the anchor is copied rather than changed.
  const spill = Object.assign(new RangeReferenceObject(range), anchor);
  spill.setRangeData({ ...range });
  spill.setRefOffset(0, 0);
  return spill;
}
