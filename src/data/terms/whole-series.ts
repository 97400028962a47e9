// Terms whose value in a row depends on all of its unit's rows, or on all the data.
import { checkRegressorCount } from "../../base/limits";
import { note } from "../../notes/note";
import { type Columns, filled, minus, norm } from "../../numeric/columns";
import { orthogonalize, projectOut, RANK_TOLERANCE } from "../../numeric/qr";
import { mean } from "../../numeric/statistics";
import { hpTrend } from "../hp-filter";
import { completeRows, forEachUnit, gather, type PanelIndex, runningSums, subIndex } from "../panel";
import { placed } from "./columns";
import type { CallScope, TermPlan } from "./plan";
import { faultAt, type SyntaxOf, textAt } from "./syntax";

type WholeName = "cum" | "hp" | "resid";

export const isOfWholeSeries = (name: string): name is WholeName => name === "cum" || name === "hp" || name === "resid";

export function wholeSeriesPlans(scope: CallScope, syntax: SyntaxOf<"call">, kind: WholeName): TermPlan[] {
  const {
    operands: [first, ...others],
    figure: lambda,
    place,
  } = syntax;
  const lists = others.map((operand) => scope.variables(operand));
  const regressors = lists.flat();
  placed(place, () => checkRegressorCount(regressors.length));
  const further =
    lambda === undefined
      ? lists.map((plans, j) => (plans.length === 1 ? plans[0].name : textAt(others[j].place)))
      : [lambda];

  return scope.variables(first).map((of): TermPlan => {
    const { key, reach, reads, depth } = scope.keys.combined(`${kind} ${lambda}`, [of, ...regressors]);
    const name = `${kind}(${[of.name, ...further].join()})`;
    return {
      ...{ name, key, reach, reads, depth, lagOf: { key, periods: 0 }, isKept: true },
      compute(on) {
        if (on !== on.data) {
          throw faultAt(
            place,
            `uses ${kind}(), which new rows would change`,
            "Build it as a column with PANEL.COMPUTE.",
          );
        }
        const [index, values] = [on.rows.index!, on.values(of)];
        if (kind === "cum") return runningSums(index, values);
        if (kind === "hp")
          return minus(
            values,
            placed(place, () => hpTrend(index, values, lambda!)),
          );
        on.remark(key, note("firstStep", { term: name }));
        return residuals(
          index,
          values,
          regressors.map((plan) => on.values(plan)),
        );
      },
    };
  });
}

/** Of least squares on x and a constant for each unit, over the complete rows. */
function residuals(index: PanelIndex, y: Float64Array, x: Columns): Float64Array {
  const rows = completeRows([y, ...x], new Uint8Array(y.length).fill(1));
  const [rest, ...columns] = [y, ...x].map((values) => gather(values, rows));
  const lengths = columns.map(norm);
  forEachUnit(subIndex(index, rows), (start, end) => {
    for (const column of [rest, ...columns]) {
      const centre = mean(column.subarray(start, end));
      for (let row = start; row < end; row++) column[row] -= centre;
    }
  });
  projectOut([rest], orthogonalize(columns, { tolerance: RANK_TOLERANCE, lengths }).q);
  const all = filled(y.length, NaN);
  rows.forEach((row, place) => (all[row] = rest[place]));
  return all;
}
