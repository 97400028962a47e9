import {
  BaseFunction,
  type BaseValueObject,
  ERROR_TYPE_SET,
  type ErrorType,
  FunctionType,
  IDescriptionService,
  type IFunctionInfo,
  IFunctionService,
} from "@univerjs/preset-sheets-core";
import { CATALOGUE } from "../../src/formulas/catalogue";
import { type Declaration, optionsOf } from "../../src/formulas/declaration";
import { measureWithoutReading } from "../univer/range-sizes";
import { extendReferences } from "../univer/references";
import type { Spreadsheet } from "../univer/spreadsheet";
import type { Calculation } from "./calculation";
import { BUSY } from "./values";

/** Univer's simpler ways to add a function turn blanks into 0, and text such as `2001-03` into dates. */
class CatalogueFunction extends BaseFunction {
  override needsReferenceObject: boolean = true;

  constructor(
    private readonly declaration: Declaration,
    private readonly calculation: Calculation,
  ) {
    super(declaration.name);
  }

  override calculate(...args: BaseValueObject[]): BaseValueObject {
    const place = { sheetId: this.subUnitId ?? "", row: this.row, column: this.column };
    return this.calculation.evaluate(this.declaration, args, place);
  }
}

/** Adds every function of the catalogue, with its autocomplete entry and argument help. */
export function addFunctionsToGrid({ injector }: Spreadsheet, calculation: Calculation): void {
  ERROR_TYPE_SET.add(BUSY as ErrorType);
  extendReferences(injector);
  measureWithoutReading(injector.get(IFunctionService));
  const functions = CATALOGUE.map((declaration) => new CatalogueFunction(declaration, calculation));
  injector.get(IFunctionService).registerExecutors(...functions);
  injector.get(IDescriptionService).registerDescriptions(CATALOGUE.map(describe));
}

function describe(declaration: Declaration): IFunctionInfo {
  const functionParameter = Object.entries(declaration.arguments).map(([name, { help, optional }]) => ({
    name,
    detail: help,
    example: name,
    require: optional ? 0 : 1,
    repeat: 0,
  }));
  const options = Object.keys(optionsOf(declaration));
  if (options.length > 0) {
    const detail = `Pairs of a name and a value, or two-column ranges of them. The names: ${options.join(", ")}.`;
    functionParameter.push({ name: "options", detail, example: "options", require: 0, repeat: 1 });
  }
  return {
    functionName: declaration.name,
    functionType: FunctionType.User,
    abstract: declaration.help.split(/(?<=\.) /)[0],
    description: declaration.help,
    functionParameter,
  };
}
