import { isBlank } from "../../src/base/cells";
import { termFor } from "../../src/data/terms/scan";
import { columnOf, type Data } from "../sources/data-source";
import { likelyVariables } from "./likely-variables";
import { type Keys, type Project, withChoices } from "./project";
import type { Wizard } from "./wizard";

/** A column that names one unit alone doesn't make a panel. */
function guessUnit(data: Data): string {
  if (data.unit === undefined) return "";
  const names = new Set(
    columnOf(data, data.unit)
      .cells.flat()
      .filter((cell) => !isBlank(cell)),
  );
  return names.size > 1 ? data.unit : "";
}

/** A year goes with its quarter or its month, where that has a column of its own. */
function guessTime({ time = "", columns }: Data): string {
  const year = columns.find(({ name }) => /^(year|yr)$/i.test(name))?.name;
  const part = columns.find(({ name }) => /^(quarter|qtr|month)$/i.test(name))?.name;
  return year && part && time === year ? `${year}, ${part}` : time;
}

export const guessKeys = (data: Data): Keys => ({ unit: guessUnit(data), time: guessTime(data) });

/** A first guess at every wizard's choices. */
export function guessProject(wizards: readonly Wizard[], data: Data): Project {
  const keys = guessKeys(data);
  const headers = likelyVariables(data, keys);
  const clues = { data, keys, headers, terms: headers.map(termFor) };
  const blank: Project = { source: data.source, keys, styles: {} };
  return wizards.reduce((project, { choices }) => withChoices(project, choices, choices.guess(clues)), blank);
}
