import {
  BaseFunction,
  BaseReferenceObject,
  type BaseValueObject,
  type IFunctionService,
  NumberValueObject,
} from "@univerjs/preset-sheets-core";
import { toExtent } from "./ranges";

class Size extends BaseFunction {
  override needsReferenceObject: boolean = true;
  override minParams: number = 1;
  override maxParams: number = 1;

  constructor(
    private readonly original: BaseFunction,
    private readonly dimension: "rows" | "columns",
  ) {
    super(original.name);
  }

  override calculate(range: BaseValueObject | BaseReferenceObject): ReturnType<BaseFunction["calculate"]> {
    if (!(range instanceof BaseReferenceObject)) return this.original.calculate(range);
    return NumberValueObject.create(toExtent(range.getRangePosition())[this.dimension]);
  }
}

/** Univer's ROWS and COLUMNS read every cell of their range, and each report asks them about all of its data. */
export function measureWithoutReading(functions: IFunctionService): void {
  for (const dimension of ["rows", "columns"] as const) {
    functions.registerExecutors(new Size(functions.getExecutor(dimension.toUpperCase())!, dimension));
  }
}
