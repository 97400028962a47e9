import type { ChartSource } from "../source";
import type { Band, Curves, Intervals } from "./figure";
import { BEFORE_THE_SHOCK, longPaths, type Path, widePaths } from "./paths";
import type { Rows } from "./rows";
import { intervalName } from "./settings";

/** A missing limit is only missing here: no estimate of LP.DID has an unbounded interval. */
const bounded = (band?: Band): Band | undefined => band && { lower: band.lower, upper: band.upper };

function eventStudyOf({ shock, response, x, y, band, innerBand }: Path): Curves {
  const estimates = { name: "Estimate", mark: "bars", look: 0, x, y } as const;
  const series = [{ ...estimates, band: bounded(band), innerBand: bounded(innerBand) }];
  return {
    kind: "curves",
    view: "Event study",
    title: `Effect of ${shock} on ${response}`,
    x: { label: "Periods since treatment", whole: true },
    y: { label: "Effect" },
    panels: [{ title: "", reference: 0, divider: BEFORE_THE_SHOCK, series }],
  };
}

export const eventStudyFigures = (rows: Rows): Curves[] => longPaths(rows, "Mean").map(eventStudyOf);

export const wideEventStudyFigures = (rows: Rows, source: ChartSource): Curves[] =>
  widePaths(rows, source).map(eventStudyOf);

export function pooledEffectFigures(rows: Rows, source: ChartSource): Intervals[] {
  const intervals = rows.groups("Window").map((own) => {
    const [[value], [lower], [upper]] = ["Mean", "LB", "UB"].map((column) => own.numbers(column));
    return { name: `Periods ${own.text("From")} to ${own.text("To")}`.replaceAll("-", "−"), value, lower, upper };
  });
  const [title, x] = ["Mean effects before and after treatment", { label: `Effect and ${intervalName(source)}` }];
  return [{ kind: "intervals", view: "Pooled effects", title, x, panels: [{ title: "", reference: 0, intervals }] }];
}
