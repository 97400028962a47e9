/*
 * Some builds of Excel pass a blank cell as 0, and nothing tells which. So an argument that holds a 0 is compared with
 * the cells that it came from. Only zeros are ever changed, and only if every other number agrees with the sheet.
 * Where that can't be settled the call is refused, since a blank taken for 0 would be a wrong number with no sign.
 */
import type { InputCell, InputRange } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { areaReference, extentReference, parseArea } from "../../workbook/addresses";
import type { Area } from "../../workbook/workbook";
import { hasExcelApi, isRefusal, pause } from "../excel/batch";
import { cellsInArea } from "../excel/blocks";
import { readFilled } from "../excel/read-cells";
import { type CallSite, fillsArea, type Origin, Origins } from "./origins";

/** A spill may reach the sheet after the call that reads it. An edit meanwhile cancels the call. */
const RETRY_MILLISECONDS = [250, 1000];

/** The places of the false zeros, as row × columns + column; or why they can't be told. */
type Verdict = Int32Array | "differs" | { readonly blanksIn: Area };

/** Puts the blanks back in `args`, and returns how many there were. */
export async function restoreBlanks(args: InputCell[][][], site: CallSite, signal: AbortSignal): Promise<number> {
  const origins = new Origins(site);
  const restore = async (range: InputCell[][], place: number): Promise<number> => {
    if (passesTrueBlanks(site, place) || !mayHideBlanks(range)) return 0;
    const judgeAll = async (): Promise<Verdict[]> =>
      Promise.all((await origins.of(place)).map((origin) => judge(range, origin)));
    let verdicts = await judgeAll().catch(unreadable);
    for (const wait of RETRY_MILLISECONDS) {
      if (verdicts.some((verdict) => verdict !== "differs")) break;
      await pause(wait);
      signal.throwIfAborted();
      verdicts = await judgeAll().catch(unreadable);
    }
    const falseZeros = agreed(verdicts, `Argument ${place + 1} of ${site.name}`);
    const columns = range[0].length;
    for (const at of falseZeros) range[Math.floor(at / columns)][at % columns] = null;
    return falseZeros.length;
  };
  return (await Promise.all(args.map(restore))).reduce((sum, count) => sum + count, 0);
}

/**
 * The web passes a required parameter the true blanks of a range, and since 2024 so does the desktop. No requirement set
 * marks that change, but ExcelApi 1.20 came a year after it. An array that Excel calculates has zeros everywhere.
 */
function passesTrueBlanks({ required, addresses }: CallSite, place: number): boolean {
  const isRecent = Office.context.platform === Office.PlatformType.OfficeOnline || hasExcelApi("1.20");
  return isRecent && place < required && parseArea(addresses[place] ?? "", "") !== undefined;
}

/** One blank that arrived as a blank shows that the others would have. */
function mayHideBlanks(range: InputRange): boolean {
  return range.some((row) => row.includes(0)) && !range.some((row) => row.includes(null));
}

/** Excel refuses to read, for one, a range of another workbook. */
function unreadable(error: unknown): Verdict[] {
  if (isRefusal(error)) return [];
  throw error;
}

async function judge(range: InputRange, origin: Origin): Promise<Verdict> {
  if ("area" in origin)
    return fillsArea(range, origin.area) ? compare(range, await readShared(origin.area)) : "differs";
  // One calculated value is what its formula says, as anywhere in Excel.
  const inputs = range.length * range[0].length > 1 ? origin.inputs : [];
  for (const area of inputs.filter((input) => cellsInArea(input) > 1)) {
    const cells = await readShared(area);
    const isFull =
      cells.length === area.rows && cells.every((row) => row.length === area.columns && !row.includes(null));
    if (!isFull) return { blanksIn: area };
  }
  return new Int32Array();
}

function compare(passed: InputRange, sheet: InputRange): Verdict {
  const columns = passed[0].length;
  const falseZeros = new Int32Array(passed.length * columns);
  let count = 0;
  for (let r = 0; r < passed.length; r++) {
    for (let c = 0; c < columns; c++) {
      const [given, held] = [passed[r][c], sheet[r]?.[c] ?? null];
      if (given === 0 && held === null) falseZeros[count++] = r * columns + c;
      else if (!isAlike(given, held)) return "differs";
    }
  }
  return falseZeros.subarray(0, count);
}

/** Numbers may travel with 15 digits on one route and 17 on the other. Errors and data types are spelt differently. */
function isAlike(given: InputCell, held: InputCell): boolean {
  if (typeof given !== "number") return typeof held !== "number" && (held !== null || given === "");
  return typeof held === "number" && Math.abs(given - held) <= 1e-13 * Math.abs(given);
}

/** The false zeros, if all the origins that fit the argument have the same ones. */
function agreed(verdicts: readonly Verdict[], argument: string): Int32Array {
  const fitting = verdicts.filter((verdict) => verdict !== "differs");
  const doubt = fitting.find((verdict) => "blanksIn" in verdict);
  if (doubt) {
    const { blanksIn } = doubt;
    throw new InputError(
      `${argument} is calculated from ${blanksIn.sheet}!${extentReference(blanksIn)}, whose blank cells may have ` +
        `become zeros. Write IF(range="","",range) wherever it uses that range, or refer to the cells directly.`,
    );
  }
  const [first, ...others] = fitting as Int32Array[];
  const isSame = (other: Int32Array): boolean =>
    other.length === first.length && other.every((at, i) => at === first[i]);
  if (first && others.every(isSame)) return first;
  throw new InputError(
    `${argument} holds zeros, which Excel may have put for blank cells, and its cells couldn't be checked. ` +
      `Calculate again; if that fails, refer directly to cells of this workbook, or give the data's name as text.`,
  );
}

const waiting = new Map<string, Promise<InputRange>>();

/** Calls that arrive together share a reading. One that has begun isn't shared, since the cells may have changed. */
function readShared(area: Area): Promise<InputRange> {
  const key = areaReference(area);
  const reading =
    waiting.get(key) ??
    pause(0).then(() => {
      waiting.delete(key);
      return readFilled(area);
    });
  waiting.set(key, reading);
  return reading;
}
