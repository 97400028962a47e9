import type { InputCell, InputRange } from "../../src/base/cells";
import { InputError, messageOf } from "../../src/base/errors";
import { CATALOGUE } from "../../src/formulas/catalogue";
import { type Declaration, familyOf } from "../../src/formulas/declaration";
import { EngineError } from "../../src/jobs/failure";
import { namesIn } from "../../src/jobs/named-data";
import type { Engine, Progress } from "../../src/jobs/types";
import { parseArea } from "../../workbook/addresses";
import { fallbackId, requiredCount } from "../../workbook/function-names";
import { withArgumentDates } from "./argument-dates";
import { restoreBlanks } from "./blanks";
import type { CallLog, LoggedCall } from "./call-log";
import { alignAddresses, type CallSite } from "./origins";
import { type ExcelTable, fromExcel, toExcel } from "./values";

/** Excel previews a formula while it is being typed, when no cell can be read and no fit is wanted. */
const PREVIEW: ExcelTable = [["Press Enter to calculate"]];

type Invocation = CustomFunctions.StreamingInvocation<ExcelTable>;

/**
 * Gives Excel the code for the ids in functions.json. `namespace` is set by a manifest of the three-manifest fallback,
 * which registers one family, under the part of each name that follows the dot.
 */
export function registerFunctions(engine: Engine, log: CallLog, namespace: string | null): void {
  for (const declaration of CATALOGUE) {
    if (namespace && familyOf(declaration) !== namespace) continue;
    const id = namespace ? fallbackId(declaration.name) : declaration.name;
    CustomFunctions.associate(id, (...given: unknown[]) => {
      const invocation = given.pop() as Invocation;
      if (invocation.isInValuePreview) return declaration.streaming ? invocation.setResult(PREVIEW) : PREVIEW;
      const call = new CellCall(engine, log, declaration, given, invocation);
      return declaration.streaming ? call.stream() : call.answer();
    });
  }
}

/** One call from a cell, from its arguments to its result or its cancellation. */
class CellCall {
  private readonly args: InputCell[][][];
  private readonly site: CallSite;
  private readonly entry: LoggedCall;
  private controller: AbortController = new AbortController();
  /** The arguments with their true blanks and dates. */
  private mended: readonly InputRange[] | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly log: CallLog,
    private readonly declaration: Declaration,
    given: readonly unknown[],
    private readonly invocation: Invocation,
  ) {
    const { name, arguments: parameters } = declaration;
    // The options are one repeating parameter, which arrives as a list of ranges.
    const positional = Object.keys(parameters).length;
    const options = (given[positional] ?? []) as unknown[];
    this.args = [...given.slice(0, positional), ...options].map(fromExcel);
    const cell = parseArea(invocation.address ?? "", "");
    const addresses = alignAddresses(invocation.parameterAddresses, positional, options.length);
    this.site = { name, cell, addresses, required: requiredCount(declaration) };
    this.entry = log.start(name, cell, addresses);
    invocation.onCanceled = () => {
      this.controller.abort();
      log.forget(this.entry);
    };
  }

  /** Rejects with the error for the cell. */
  async answer(onProgress?: (progress: Progress) => void): Promise<ExcelTable> {
    const { entry, args, site } = this;
    const { signal } = this.controller;
    try {
      if (!this.mended) {
        entry.falseZeros = await restoreBlanks(args, site, signal);
        this.mended = await withArgumentDates(args, site);
      }
      signal.throwIfAborted();
      const result = toExcel(await this.engine.run(site.name, this.mended, { signal, onProgress }));
      this.log.settle(entry, "done");
      return result;
    } catch (error) {
      const message = messageFor(error);
      if (!signal.aborted) this.log.settle(entry, "error", message);
      throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, message);
    }
  }

  /** Office.js ignores a stream's rejection, which would leave the cell waiting, so errors are sent as results. */
  stream(): void {
    const { signal } = this.controller;
    const show = (result: ExcelTable | CustomFunctions.Error): void => {
      if (!signal.aborted) this.invocation.setResult(result);
    };
    this.entry.status = "busy";
    this.entry.rerun = () => {
      if (!namesIn(this.declaration, this.args).some(Boolean)) return;
      this.controller.abort();
      this.controller = new AbortController();
      this.stream();
    };
    this.answer(({ table }) => show(toExcel(table))).then(show, show);
  }
}

function messageFor(error: unknown): string {
  if (error instanceof InputError || error instanceof EngineError) return error.message;
  return `Panelsheet couldn't finish the calculation: ${messageOf(error)}`;
}
