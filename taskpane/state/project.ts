import { isBlank } from "../../src/base/cells";
import { termFor } from "../../src/data/terms/scan";
import type { ChartStyle } from "../charts/style";
import { type DataChoices, guessDataChoices } from "../data/choices";
import { guessLp, type LpChoices } from "../lp/choices";
import { guessPolicy } from "../lp/policy";
import { guessPstr, type PstrChoices } from "../pstr/choices";
import { columnOf, type Data, type DataSource, describeSource } from "../sources/data-source";
import { likelyVariables } from "./likely-variables";

/** The columns that index the data. Either is "" where there is none. */
export interface Keys {
  readonly unit: string;
  readonly time: string;
}

/** One range of data, and every wizard's choices for it. */
export interface Project {
  readonly source: DataSource;
  readonly keys: Keys;
  readonly data: DataChoices;
  readonly pstr: PstrChoices;
  readonly lp: LpChoices;
  readonly styles: Readonly<Record<string, ChartStyle>>;
}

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

/** A transition needs a measured variable. Where the dependent variable is the only one, its lag serves. */
function withOwnLag(terms: readonly string[], { columns }: Data): readonly string[] {
  const [y, ...others] = terms;
  const isDummy = (term: string): boolean => columns.some(({ name, binary }) => binary && termFor(name) === term);
  return y !== undefined && others.every(isDummy) ? [y, `lag(${y})`] : terms;
}

/** A year goes with its quarter or its month, where that has a column of its own. */
function guessTime({ time = "", columns }: Data): string {
  const year = columns.find(({ name }) => /^(year|yr)$/i.test(name))?.name;
  const part = columns.find(({ name }) => /^(quarter|qtr|month)$/i.test(name))?.name;
  return year && part && time === year ? `${year}, ${part}` : time;
}

/** A first guess at every choice, so that each wizard opens on a model that runs. */
export function guessProject(data: Data): Project {
  const keys = { unit: guessUnit(data), time: guessTime(data) };
  const headers = likelyVariables(data, keys);
  const terms = headers.map(termFor);
  return {
    source: data.source,
    keys,
    data: guessDataChoices(keys, headers),
    pstr: guessPstr(withOwnLag(terms, data)),
    lp: guessLp(terms, guessPolicy(data, keys.unit)),
    styles: {},
  };
}

export const isOn =
  (source: DataSource) =>
  (project: Project): boolean =>
    describeSource(project.source) === describeSource(source);
