const { columnLetters, extentReference } = require("../../../workbook/addresses");
const { WHOLE_SHEET } = require("./sheet");

const MESSAGE = { invoke: 1000, cancel: 1001 };
const FLAG = { cancelable: 1, stream: 2, allowsErrors: 4, hasDataTypes: 8 };
const ERROR_OF_CODE = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!" };

function addressOf(area) {
  const { name } = area.sheet;
  const sheet = /^\w+$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
  const columns = `${columnLetters(area.column)}:${columnLetters(area.column + area.columns - 1)}`;
  return `${sheet}!${area.rows === WHOLE_SHEET.rows ? columns : extentReference(area)}`;
}

/** Excel's side of custom functions: it calls what functions.json declares, in the form that that asks for. */
class CustomFunctions {
  isReady = false;
  /** Every call so far: `{ name, result, results, isCancelled }`. */
  calls = [];
  declared = new Map();

  constructor(excel) {
    this.excel = excel;
  }

  register(metadata, namespace) {
    this.metadata = metadata;
    for (const entry of metadata.functions)
      this.declared.set(namespace ? `${namespace}.${entry.name}` : entry.name, entry);
  }

  invoke(name, args, cell, onResult) {
    const entry = this.declared.get(name);
    const refuse = (error) => ({ result: [[{ error }]] });
    if (!entry || !this.isReady) return refuse("#NAME?");
    const { parameters, options } = entry;
    const fixed = parameters.filter(({ repeating }) => !repeating);
    const repeats = fixed.length < parameters.length;
    const isTooFew = args.length < fixed.filter(({ optional }) => !optional).length;
    if (isTooFew || (args.length > fixed.length && !repeats))
      throw new Error(`Excel won't accept ${name} with ${args.length} arguments.`);

    const cells = args.flatMap(({ range }) => range).flat();
    const { habits } = this.excel;
    if (cells.length > habits.mostCellsInCall) return refuse("#CALC!");
    if (!this.metadata.allowErrorForDataTypeAny && cells.some((value) => value?.error)) return refuse("#VALUE!");
    const hasDataTypes = this.metadata.allowCustomDataForDataTypeAny && cells.some((value) => value?.type);

    const values = fixed.map((parameter, place) => this.passed(args[place], parameter, hasDataTypes));
    const rest = args.slice(fixed.length);
    if (repeats) values.push(rest.map((arg) => this.passed(arg, parameters.at(-1), hasDataTypes) ?? [[null]]));

    const addressOfArgument = (arg) => (arg?.area ? addressOf(arg.area) : "");
    const repeated = { flat: rest.map(addressOfArgument), nested: [rest.map(addressOfArgument)], none: [""] };
    const addresses = [
      ...fixed.map((_, place) => addressOfArgument(args[place])),
      ...(repeats ? repeated[habits.repeatedAddresses] : []),
    ];
    const [tellsCell, tellsParameters] = options.stream
      ? [options.requiresStreamAddress, options.requiresStreamParameterAddresses].map(
          (asked) => asked && habits.streamAddresses,
        )
      : [options.requiresAddress, options.requiresParameterAddresses];

    const flags =
      (options.cancelable ? FLAG.cancelable : 0) |
      (options.stream ? FLAG.stream : 0) |
      (this.metadata.allowErrorForDataTypeAny ? FLAG.allowsErrors : 0) |
      (hasDataTypes ? FLAG.hasDataTypes : 0);
    const call = {
      id: this.calls.length,
      name,
      isStream: options.stream,
      result: [[{ error: "#BUSY!" }]],
      results: [],
      onResult,
    };
    this.calls.push(call);
    const site = [tellsCell ? addressOf(cell) : null, flags, tellsParameters ? addresses : null];
    this.excel.send(1, MESSAGE.invoke, "", [call.id, entry.id, values, ...site]);
    return call;
  }

  passed(arg, { optional }, hasDataTypes) {
    if (!arg || arg.omitted) return null;
    const { blanksAsZero } = this.excel.habits;
    const blank = blanksAsZero === "always" || (blanksAsZero === "optional" && optional) ? 0 : null;
    const encode = (value) => {
      if (value === null) return blank;
      if (typeof value !== "object") return value;
      if (!hasDataTypes) return { type: "CustomFunctionError", code: value.error ?? "#VALUE!" };
      return {
        value: JSON.stringify(value.error ? { type: "Error", basicType: "Error", basicValue: value.error } : value),
      };
    };
    return arg.range.map((row) => row.map(encode));
  }

  cancel(call) {
    if (call.id === undefined) return;
    if (call.isStream || call.results.length === 0) this.excel.send(1, MESSAGE.cancel, "", { invocationId: call.id });
    call.isCancelled = true;
  }

  // What Office.js calls.

  _SetOsfControlContainerReadyForCustomFunctions() {
    this.isReady = true;
    for (const cell of this.excel.calculation.states.keys()) {
      if (cell.value?.error === "#NAME?" || cell.awaitsAddIn) this.excel.calculation.invalidate(cell);
    }
  }

  SetInvocationArrayResults(results) {
    for (const [id, isOk, value, code] of results) {
      const call = this.calls[id];
      const result = isOk ? rangeOf(value) : [[{ error: ERROR_OF_CODE[code] ?? "#VALUE!", message: value }]];
      call.results.push(result);
      if (call.isCancelled) continue;
      call.result = result;
      call.onResult();
    }
  }
}

function rangeOf(value) {
  const cellOf = (cell) =>
    cell?.valueType === "CustomFunctionError" ? { error: cell.code, message: cell.message } : cell;
  if (value?.valueType) return [[cellOf(value)]];
  const isRectangle = Array.isArray(value) && value.length > 0 && value.every((row) => row.length === value[0].length);
  if (!isRectangle) throw new Error(`A function gave ${JSON.stringify(value)}, which is no rectangle.`);
  return value.map((row) => row.map(cellOf));
}

module.exports = { CustomFunctions, addressOf };
