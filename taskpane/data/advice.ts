import { countOf, listOf, quote } from "../../src/base/wording";
import { recogniseLayout } from "../../src/data/recognise";
import type { Finding, FindingOf } from "../../src/data/recognise/finding";
import { termFor } from "../../src/data/terms/scan";
import type { Settings } from "../formulas/settings";
import { type Data, firstTimeColumn, variablesOf } from "../sources/data-source";
import type { Keys } from "../state/project";

/** A formula that shapes the data, with a first guess at its settings. */
export interface Shaping {
  readonly name: string;
  readonly settings: Settings;
  /** The unit and time columns that the formula needs, if not those chosen. */
  readonly keys?: Partial<Keys>;
}

/** Something about the data's layout, and the formula that mends it. */
export interface Advice extends Shaping {
  readonly sentence: string;
  readonly action: string;
  /** No model can read the data rightly as it is. */
  readonly isNeeded?: boolean;
}

const MOST_LISTED = 12;
const MOST_QUOTED = 3;

const termList = (headers: readonly string[]): string => headers.map(termFor).join(", ");

/** A long run of columns is easier to read as a span. */
const allOf = (headers: readonly string[]): string =>
  headers.length > MOST_LISTED ? [headers[0], headers[headers.length - 1]].map(termFor).join(":") : termList(headers);

function quoted(names: readonly string[]): string {
  const more = names.length - MOST_QUOTED;
  return listOf([...names.slice(0, MOST_QUOTED).map(quote), ...(more > 0 ? [`${more} more`] : [])]);
}

function copyOf({ columns }: Data, { unit, time }: Keys, settings: Settings = {}): Shaping {
  const keys = [unit, time, ...time.split(", ")];
  const names = columns.map(({ name }) => name).filter((name) => name !== "" && !keys.includes(name));
  // No formula can name a column whose header is repeated, as "Status" may be beside each series.
  const others = names.filter((name) => names.indexOf(name) === names.lastIndexOf(name));
  const terms = others.length === names.length ? allOf(others) : termList(others);
  return { name: "PANEL.COMPUTE", settings: { terms, ...settings } };
}

/** Shocks add up over a period, and a period without an event has none. Anything else is averaged. */
export function collapseOf(data: Data, keys: Keys, to: string, areEvents: boolean): Shaping {
  const headers = variablesOf(data, [keys.unit, keys.time]).map(({ name }) => name);
  const areShocks = headers.every((header) => /shock|surprise/i.test(header));
  const settings = { terms: termList(headers), to, method: areShocks ? "sum" : "mean" };
  return { name: "PANEL.COLLAPSE", settings: areShocks && areEvents ? { ...settings, empty: 0 } : settings };
}

function adviceOn(finding: Finding, data: Data, keys: Keys): Advice {
  const cleanCopy = { ...copyOf(data, keys), action: "Make a clean copy" };
  switch (finding.kind) {
    case "periodColumns":
      return {
        sentence:
          "This table has a column for each period. The models need a row for each unit and period." +
          (finding.frequency ? ` It mixes frequencies, and the formula keeps the ${finding.frequency} columns.` : ""),
        action: "Reshape it",
        isNeeded: true,
        name: "PANEL.LONG",
        settings: {
          ids: termList(finding.ids),
          variable: finding.variable,
          frequency: finding.frequency,
          split: finding.split,
        },
      };
    case "valueRows":
      return {
        sentence: `This table has a row for each value of ${quoted(finding.variables)}. The models need a column for each.`,
        action: "Reshape it",
        isNeeded: true,
        name: "PANEL.WIDE",
        settings: { ids: termList(finding.ids), variable: termList(finding.variables), value: finding.value },
      };
    case "unitColumns":
      return {
        sentence: `${finding.isCertain ? "This table has a column for each country" : "These columns may be units, such as countries or firms"}. A panel needs them one below the other.`,
        action: "Stack the columns",
        name: "PANEL.STACK",
        settings: {},
      };
    case "unitGroups":
      return {
        sentence: `The header has several rows. If row ${finding.unitRow} names units, a panel needs them one below the other.`,
        action: "Stack the columns",
        name: "PANEL.STACK",
        settings: { unitrow: finding.unitRow },
      };
    case "splitHeaders":
      return {
        sentence: "Each header seems to name a unit and a variable. A panel needs the units one below the other.",
        action: "Stack the columns",
        name: "PANEL.STACK",
        settings: { split: finding.split },
      };
    case "splitTime": {
      const own = { unit: finding.unit ?? "", time: finding.time };
      const sentence = `The period is spread over two columns, ${quoted(finding.time.split(", "))}.`;
      return { ...copyOf(data, own), keys: own, sentence, action: "Combine them", isNeeded: true };
    }
    case "aggregates":
      return {
        ...copyOf(data, keys, { exclude: conditionFor(finding) }),
        sentence: `${aggregatesSentence(finding)} In a model, a group's members would count twice.`,
        action: "Leave them out",
      };
    case "mixedFrequencies":
      return {
        ...copyOf(data, keys, { frequency: finding.frequencies[0] }),
        sentence: `${quote(keys.time)} mixes ${listOf(finding.frequencies)} periods. A model needs one kind.`,
        action: `Keep the ${finding.frequencies[0]} rows`,
        isNeeded: true,
      };
    case "fineFrequency":
      return {
        ...collapseOf(data, keys, "monthly", finding.areEvents),
        sentence: `${finding.areEvents ? "The dates are irregular" : `The data is ${finding.frequency}`}. To stand beside monthly, quarterly or annual data, it needs their frequency.`,
        action: "Lower the frequency",
      };
    case "codeRows":
      return {
        ...cleanCopy,
        sentence: `The first period stands below ${countOf(finding.labels.length, "row")} of codes (${quoted(finding.labels)}), which the models skip.`,
      };
    case "missingCodes": {
      const found = `${listOf(finding.codes.map(String))} in ${quoted(finding.columns)}`;
      if (finding.isCertain)
        return { ...cleanCopy, sentence: `The models read ${found} as a code for a missing value.` };
      return {
        ...copyOf(data, keys, { codes: "missing" }),
        sentence: `The models read ${found} as a number, but it lies far from the others, and may mark a missing value.`,
        action: "Make it missing",
      };
    }
  }
}

const aggregatesSentence = ({ names }: FindingOf<"aggregates">): string =>
  `It includes ${countOf(names.length, "aggregate")}: ${quoted(names)}.`;

function conditionFor({ column = "", names }: FindingOf<"aggregates">): string {
  return `${termFor(column)} in (${names.map((name) => `'${name.replaceAll("'", "''")}'`).join(", ")})`;
}

/** A formula that reshapes the table can leave its aggregates out in the same step. */
function withoutAggregates(advice: Advice, aggregates: FindingOf<"aggregates">, data: Data, keys: Keys): Advice {
  const units = variablesOf(data, [keys.time]).filter(({ name }) => !aggregates.names.includes(name));
  const setting = aggregates.column
    ? { exclude: conditionFor(aggregates) }
    : { columns: termList(units.map(({ name }) => name)) };
  return {
    ...advice,
    sentence: `${advice.sentence} ${aggregatesSentence(aggregates)} The formula leaves such groups out.`,
    settings: { ...advice.settings, ...setting },
  };
}

/** What the data's layout needs, the most pressing first. */
export function adviceFor(data: Data, keys: Keys): Advice[] {
  // Models take a year and a quarter as they are, but the column functions need them combined.
  const findings = recogniseLayout(data.range, data, { ...keys, time: firstTimeColumn(keys.time, data.columns) });
  const [first, second] = findings;
  const reshapes = ["periodColumns", "valueRows", "unitColumns"].includes(first?.kind);
  if (!reshapes || second?.kind !== "aggregates") return findings.map((finding) => adviceOn(finding, data, keys));
  const rest = findings.slice(2).map((finding) => adviceOn(finding, data, keys));
  return [withoutAggregates(adviceOn(first, data, keys), second, data, keys), ...rest];
}

/** A first guess at a function's settings, where nothing in the data asks for that function. */
export function plainShaping(name: string, data: Data, keys: Keys): Shaping {
  if (name === "PANEL.COMPUTE") return copyOf(data, keys);
  if (name === "PANEL.COLLAPSE") return collapseOf(data, keys, "annual", false);
  const ids = name === "PANEL.WIDE" ? [keys.unit, keys.time] : [keys.unit];
  return { name, settings: name === "PANEL.STACK" ? {} : { ids: termList(ids.filter(Boolean)) } };
}
