import type { InputRange } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { extentReference } from "../../workbook/addresses";
import { dateSystem, withPlainDates } from "../excel/dates";
import { readFilled } from "../excel/read-cells";
import { type CallSite, fillsArea, type Origin, Origins } from "./origins";

const REMEDY = "Refer directly to cells of this workbook, or keep the dates as text, such as 2001-03-31.";

/** A call's arguments, with the dates of a workbook that counts from 1904 as text. Only their cells' formats show them. */
export async function withArgumentDates(args: readonly InputRange[], site: CallSite): Promise<readonly InputRange[]> {
  if ((await dateSystem()) === 1900) return args;
  const origins = new Origins(site);
  const convert = async (range: InputRange, place: number): Promise<InputRange> => {
    if (!range.some((row) => row.some((cell) => typeof cell === "number"))) return range;
    const argument = `Argument ${place + 1} of ${site.name}`;
    const fitting = (await origins.of(place)).filter((origin) => !("area" in origin) || fillsArea(range, origin.area));
    const [first, ...others] = await Promise.all(fitting.map((origin) => readAs(range, origin, argument)));
    if (first && others.every((other) => JSON.stringify(other) === JSON.stringify(first))) return first;
    throw new InputError(`${argument} may hold dates that count from 1904, and its cells couldn't be found. ${REMEDY}`);
  };
  return Promise.all(args.map(convert));
}

async function readAs(range: InputRange, origin: Origin, argument: string): Promise<InputRange> {
  if ("area" in origin) return withPlainDates(range, origin.area);
  for (const area of origin.inputs) {
    const cells = await readFilled(area);
    if ((await withPlainDates(cells, area)) === cells) continue;
    throw new InputError(
      `${argument} is calculated from ${area.sheet}!${extentReference(area)}, whose dates count from 1904 and ` +
        `can't be told from other numbers in the result. ${REMEDY}`,
    );
  }
  return range;
}
