// Effects that give each unit its own slopes on some columns, beside its constant.
import { InputError } from "../../base/errors";
import { type PanelIndex, subIndex } from "../../data/panel";
import { type Columns, filled, times } from "../../numeric/columns";
import { RANK_TOLERANCE } from "../../numeric/qr";
import type { Design } from "../design";
import { byPeriod, byUnit, demean, type Grouping, groupMeans, groupSums, spread } from "../groups";
import type { Absorption, EffectValues } from "./absorb";
import { type Transformation, untransformed } from "./transformations";

/** Each unit's own constant and slopes, taken out of columns without building their dummies. */
export class UnitSlopes implements Absorption {
  readonly rank: number;
  readonly isRankExact: boolean = true;
  /** Within each unit these are orthonormal and have no mean, or are zero where the unit's column adds nothing. */
  readonly basis: Float64Array[] = [];
  private readonly units: Grouping;

  constructor(index: PanelIndex, columns: Columns) {
    const units = (this.units = byUnit(index));
    let rank = units.sizes.length;
    for (const original of columns) {
      const column = original.slice();
      // The second pass removes what rounding left of the earlier columns.
      this.remove([column, column]);
      const [before, after] = [original, column].map((own) => groupSums(units, own, own));
      const scales = after.map((squares, i) =>
        squares > RANK_TOLERANCE ** 2 * before[i] ? 1 / Math.sqrt(squares) : 0,
      );
      rank += scales.filter(Boolean).length;
      this.basis.push(times(column, spread(units, scales)));
    }
    this.rank = rank;
  }

  remove(columns: Columns): void {
    const { of } = this.units;
    for (const column of columns) {
      demean(this.units, column);
      for (const direction of this.basis) {
        const coordinates = groupSums(this.units, direction, column);
        for (let row = 0; row < column.length; row++) column[row] -= coordinates[of[row]] * direction[row];
      }
    }
  }

  /** Beside slopes of its own, a unit's constant means nothing. */
  extract(column: Float64Array): EffectValues {
    this.remove([column]);
    return { unit: filled(this.units.sizes.length, NaN) };
  }
}

/**
 * The stand-ins for common factors in Pesaran's (2006) common correlated effects, y = aᵢ + x′b + dᵢ′(ȳ(t), x̄(t)) + u:
 * each variable's mean over the period's rows.
 */
export function periodMeans(index: PanelIndex, variables: Columns): Columns {
  const periods = byPeriod(index);
  return variables.map((values) => spread(periods, groupMeans(periods, values)));
}

/** The rows of the units that have more of them than their constant and their slopes on so many means would fit. */
export function rowsForCommonEffects(index: PanelIndex, rows: Int32Array, means: number): Int32Array {
  const { of, sizes } = byUnit(subIndex(index, rows));
  const kept = rows.filter((_, place) => sizes[of[place]] > means + 1);
  if (kept.length > 0 || rows.length === 0) return kept;
  throw new InputError(
    `"effects" cce gives each unit ${means + 1} coefficients of its own, and no unit has more complete rows than that. ` +
      `Use fewer terms, or "effects" twoways.`,
    "effects",
  );
}

/** The within transformation of a design whose usable rows have these effects. */
export function withinUnitSlopes(design: Design, absorption: UnitSlopes): Transformation {
  const plain = untransformed(design, false);
  const apply = (column: Float64Array): Float64Array => {
    absorption.remove([column]);
    return column;
  };
  const effects = { own: [byUnit(plain.index)], further: [], absorption };
  return { ...plain, absorbed: absorption.rank, effects, apply };
}
