import { nameKey } from "../names";
import { type Heading, type Level, pathAt } from "./heading";

/** What a heading's columns are called. */
export interface ColumnNames {
  readonly heading: Heading;
  /** For each column; "" if it has no name. */
  readonly names: readonly string[];
  /** The levels that the names come from. */
  readonly levels: readonly Level[];
}

/**
 * Names each column by its cell in the heading's own row. Where columns of figures share that label, since it is merged,
 * repeated or blank, the levels that tell them apart add theirs: "Sales Home" and "Sales Abroad".
 */
export function columnNames(heading: Heading): ColumnNames {
  const { own } = heading;
  const names = own.labels.map((label, place) => (heading.startsAt(own, place) ? label : ""));
  const groups = new Map<string, number[]>();
  own.labels.map(nameKey).forEach((key, place) => groups.get(key)?.push(place) ?? groups.set(key, [place]));
  const figuresAmong = (places: number[]): number[] => places.filter((place) => heading.isOfFigures(place));

  const shared = [...groups.values()].filter((group) => group.length > 1);
  const unclear = shared.filter((group) => figuresAmong(group).length > 1).flat();
  const figures = figuresAmong(unclear);
  const ownKeys = figures.map((place) => nameKey(own.labels[place]));
  const further = heading.tellApart(figures, ownKeys);
  const levels = heading.levels.filter((level) => level === own || further.includes(level));
  const taken = new Set(names.map(nameKey));
  if (further.length > 0) {
    for (const place of [...unclear, ...(groups.get("") ?? [])]) {
      const path = pathAt(levels, place);
      const isStart = levels.some((level) => heading.startsAt(level, place));
      if (isStart && !taken.has(nameKey(path))) names[place] = path;
    }
  }

  // Where labels are merged over a column of flags and then one of figures, they mean the figures.
  const overFlags = names.flatMap((name, place) => {
    const isFollowed = names[place + 1] === "" && pathAt(levels, place + 1) === name && heading.isOfFigures(place + 1);
    return name !== "" && isFollowed && !heading.isOfFigures(place) ? place : [];
  });
  // A column of figures without a name before the first shows that the labels stand at the other end.
  const isShifted = names[overFlags[0] - 1] === "" && heading.isOfFigures(overFlags[0] - 1);
  if (overFlags.length > 1 && !isShifted)
    for (const place of overFlags) [names[place], names[place + 1]] = ["", names[place]];
  return { heading, names, levels };
}
