import { criticalValue, twoSidedP } from "../numeric/distributions";

/** Estimate, SE, t, p, LB and UB. */
export type Inference = [estimate: number, se: number, t: number, p: number, lower: number, upper: number];

/** Tests and bounds estimates at one level, from t on `df` degrees of freedom, or by default from the normal. */
export function inferenceAt(level: number, df: number = Infinity): (estimate: number, se: number) => Inference {
  const critical = criticalValue(level, df);
  return (estimate, se) => {
    const t = se > 0 ? estimate / se : NaN;
    return [estimate, se, t, twoSidedP(t, df), estimate - critical * se, estimate + critical * se];
  };
}
