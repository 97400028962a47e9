// The loop of src/numeric/logistic.ts, two rows at a time, and with the same arithmetic.
import { plus, restorePadding } from "./lanes";

// There are too few registers for the constants, and V8 would build each anew in every turn of the loop. Reading them
// from the start of the memory is quicker.
enum Constant {
  Lowest,
  Highest,
  StepsPerUnit,
  StepWidth,
  FirstStep,
  Offset,
  /** Adding 2⁵² leaves a whole number in a double's lowest bits. */
  Shift,
  /** 1/1!, 1/2!, …, 1/6! start here. */
  Series,
}

function keep(name: i32, value: f64): void {
  store<f64>(name << 3, value);
}

function kept(name: i32): v128 {
  return v128.load64_splat(name << 3);
}

function overFactorial(n: i32): v128 {
  return kept(Constant.Series + n - 1);
}

export function logistic(
  exponents: usize,
  out: usize,
  rows: i32,
  powers: usize,
  lowest: f64,
  highest: f64,
  stepsPerUnit: f64,
): void {
  keep(Constant.Lowest, lowest);
  keep(Constant.Highest, highest);
  keep(Constant.StepsPerUnit, stepsPerUnit);
  keep(Constant.StepWidth, 1 / stepsPerUnit);
  keep(Constant.FirstStep, lowest * stepsPerUnit);
  keep(Constant.Offset, 0.5 - lowest * stepsPerUnit);
  keep(Constant.Shift, 4503599627370496);
  for (let n = 1, factorial = 1; n <= 6; factorial *= ++n) keep(Constant.Series + n - 1, 1.0 / factorial);

  for (let at: usize = 0; at < <usize>(rows << 3); at += 16) {
    const given = v128.load(exponents + at);
    const low = kept(Constant.Lowest);
    // At the highest exponent, the value rounds to 1.
    const a = f64x2.pmin(kept(Constant.Highest), f64x2.pmax(low, given));
    const step = f64x2.floor(plus(kept(Constant.Offset), a, kept(Constant.StepsPerUnit)));
    const places = f64x2.add(step, kept(Constant.Shift));
    const first = v128.load64_zero(powers + (i32x4.extract_lane(places, 0) << 3));
    const power = v128.load64_lane(powers + (i32x4.extract_lane(places, 2) << 3), first, 1);
    const r = f64x2.sub(f64x2.mul(f64x2.add(kept(Constant.FirstStep), step), kept(Constant.StepWidth)), a);
    const square = f64x2.mul(r, r);
    const late = plus(plus(overFactorial(4), r, overFactorial(5)), square, overFactorial(6));
    const rest = plus(r, square, plus(plus(overFactorial(2), r, overFactorial(3)), square, late));
    const one = overFactorial(1);
    const value = f64x2.div(one, plus(one, power, f64x2.add(one, rest)));
    v128.store(out + at, v128.and(value, f64x2.gt(given, low)));
  }
  restorePadding(out, rows);
}
