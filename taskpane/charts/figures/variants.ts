// The figures of a formula with variants, made from each variant's own.
import { declarationOf } from "../../../src/formulas/catalogue";
import type { ChartKind } from "../../../src/formulas/declaration";
import { VARIANT_OPTIONS } from "../../../src/formulas/variants/asked";
import type { CurveName } from "../../../src/lp/spec";
import { isSet } from "../../formulas/settings";
import type { ChartSource } from "../source";
import type { CurvePanel, Curves, Figure, Intervals, Series } from "./figure";
import { groupsOf, Rows } from "./rows";

/** One variant's figures, as if it were the whole result. */
interface VariantFigures {
  readonly label: string;
  readonly figures: readonly Figure[];
}

const OVERLAID: readonly ChartKind[] = [
  "responses",
  "wide",
  "difference",
  "eventStudy",
  "wideEventStudy",
  "coefficientCurves",
];
/** More bands than this hide each other. */
const MOST_BANDS = 4;

/** Undefined unless the result has variants. `build` draws a result without any. */
export function variantFigures(
  kind: ChartKind,
  source: ChartSource,
  build: (rows: Rows, source: ChartSource) => Figure[],
): Figure[] | undefined {
  const variants = partsOf(source)?.map(([label, rows, own]) => ({ label, figures: build(rows, own) }));
  if (!variants) return undefined;
  if (!OVERLAID.includes(kind) && kind !== "estimates") {
    return variants.flatMap(({ label, figures }, place) =>
      figures.map((figure) => ({
        ...figure,
        view: `${label}: ${figure.view}`,
        title: `${figure.title}: ${label}`,
        alternative: place > 0 || figure.alternative,
      })),
    );
  }
  const all = variants.flatMap(({ figures }, look) => figures.map((figure) => ({ figure, look })));
  return groupsOf(all, ({ figure }) => figure.view).map((same) =>
    kind === "estimates"
      ? belowEachOther(same as Drawn<Intervals>[], variants)
      : overlaid(same as Drawn<Curves>[], variants),
  );
}

function partsOf(source: ChartSource): [label: string, rows: Rows, source: ChartSource][] | undefined {
  if (!("variants" in declarationOf(source.formula).options)) return undefined;
  const rows = Rows.of(source.table);
  if (rows.headers[0] === "Variant") {
    const hasNumbers = (own: Rows): boolean =>
      own.headers.some((_, column) => own.numbers(column).some((value) => value !== null));
    return rows.byVariant().flatMap(([label, own]) => (hasNumbers(own) ? [[label, own, source]] : []));
  }
  const curves = curvesOf(source);
  const labels = [...new Set(curves.map(({ variant }) => variant))].filter((label) => label !== undefined);
  return labels.length > 0 ? labels.map((variant) => [variant, rows, { ...source, curves, variant }]) : undefined;
}

/** On a sheet, only the formula's settings tell that a wide table's headers start with labels. */
function curvesOf({ curves = [], settings }: ChartSource): readonly CurveName[] {
  if (!VARIANT_OPTIONS.some((name) => isSet(settings?.[name]))) return curves;
  return curves.map((curve) => {
    const [, variant, shock] = /^(.*): (.*)$/s.exec(curve.shock) ?? [];
    return curve.variant === undefined && shock ? { ...curve, variant, shock } : curve;
  });
}

/** A variant's figure, and the variant's place. */
interface Drawn<F> {
  readonly figure: F;
  readonly look: number;
}

/** A panel for each curve. Leaving one out gives thin lines around the curve of all the rows. */
function overlaid(same: readonly Drawn<Curves>[], variants: readonly VariantFigures[]): Curves {
  const leavesOut = variants.every(({ label }, place) =>
    place === 0 ? label === "All" : label.startsWith("without "),
  );
  const curves = same.flatMap(({ figure, look }) =>
    figure.panels.flatMap((panel) => {
      const own = panel.series.filter(({ band, look: its }) => band || its === 0).filter(({ mark }) => mark !== "dots");
      return own.map(({ name, x, y, band }) => {
        const { label } = variants[look];
        const line = { name: label, mark: "line", look, x, y } as const;
        const series: Series =
          leavesOut && look > 0
            ? { ...line, name: "One left out", look: "grey", pointNames: x.numbers.map(() => label) }
            : { ...line, band: leavesOut || variants.length <= MOST_BANDS ? band : undefined };
        return { ...panel, title: own.length > 1 ? `${panel.title} (${name})` : panel.title, series };
      });
    }),
  );
  const panels = groupsOf(curves, ({ title }) => title).map((own): CurvePanel => {
    const series = own.map((curve) => curve.series);
    // What is drawn last lies on top.
    return { ...own[0], series: leavesOut ? [...series.slice(1), series[0]] : series };
  });
  const [{ figure }] = same;
  return { ...figure, panels, columns: panels.length === figure.panels.length ? figure.columns : undefined };
}

function belowEachOther(same: readonly Drawn<Intervals>[], variants: readonly VariantFigures[]): Intervals {
  const named = same.flatMap(({ figure, look }) =>
    figure.panels.map((panel) => ({
      ...panel,
      intervals: panel.intervals.map((own) => ({
        ...own,
        name: [variants[look].label, own.name].filter(Boolean).join(", "),
      })),
    })),
  );
  const panels = groupsOf(named, ({ title, reference }) => `${reference} ${title}`).map((own) => ({
    ...own[0],
    intervals: own.flatMap(({ intervals }) => intervals),
  }));
  return { ...same[0].figure, panels };
}
