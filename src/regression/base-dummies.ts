import type { Design } from "./design";
import type { Fit } from "./fit";

/**
 * Whether the fit's term at this place was dropped as the last of some dummies that give each usable row exactly one 1.
 * That happens where no such row has the value that was meant for their base. It is then the base of the others.
 */
export function isBaseDummy(
  { regressors, rows }: Pick<Design, "regressors" | "rows">,
  fit: Fit,
  place: number,
): boolean {
  const constants = fit.names.length - regressors.length;
  const isCovered = new Uint8Array(rows.length);
  let covered = 0;
  for (let at = place; at >= constants; at--) {
    const { values } = regressors[at - constants];
    const before = covered;
    for (let i = 0; i < rows.length; i++) {
      if (values[rows[i]] === 0) continue;
      if (values[rows[i]] !== 1 || isCovered[i]++) return false;
      covered++;
    }
    // The base itself has rows and was dropped. Each other dummy that has rows was kept.
    const [hasRows, isDropped] = [covered > before, Number.isNaN(fit.coefficients[at])];
    if ((hasRows && isDropped) !== (at === place)) return false;
    if (covered === rows.length) return at < place;
  }
  return false;
}
