// The loops of src/numeric/interior-point.ts, two rows at a time, and with the same arithmetic. Its columns lie `step`
// bytes apart from `first`, in this order.
import { plus, restorePadding, sumOfLanes } from "./lanes";

const A = 0;
const S = 1;
const Z = 2;
const W = 3;
const OVER_A = 4;
const OVER_S = 5;
const ROOT = 6;
const STEP_A = 7;
const STEP_Z = 8;
const STEP_W = 9;
const REST = 10;

function read(at: usize, step: usize, column: usize): v128 {
  return v128.load(at + column * step);
}

function write(at: usize, step: usize, column: usize, lanes: v128): void {
  v128.store(at + column * step, lanes);
}

function greaterLane(lanes: v128): f64 {
  return max(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1));
}

export function pathWeights(first: usize, step: usize, rows: i32): void {
  const one = f64x2.splat(1);
  for (let at = first, end = first + (rows << 3); at < end; at += 16) {
    const a = read(at, step, A);
    const s = read(at, step, S);
    const both = f64x2.mul(a, s);
    const overBoth = f64x2.div(one, both);
    const root = f64x2.sqrt(f64x2.div(both, plus(f64x2.mul(read(at, step, Z), s), read(at, step, W), a)));
    write(at, step, OVER_A, f64x2.mul(s, overBoth));
    write(at, step, OVER_S, f64x2.mul(a, overBoth));
    write(at, step, REST, f64x2.div(root, read(at, step, ROOT)));
    write(at, step, ROOT, root);
  }
  for (let column = OVER_A; column <= REST; column++) restorePadding(first + <usize>column * step, rows);
}

export function pathTargets(first: usize, step: usize, rows: i32, mu: f64): void {
  const mus = f64x2.splat(mu);
  for (let at = first, end = first + (rows << 3); at < end; at += 16) {
    const move = read(at, step, STEP_A);
    const forZ = f64x2.sub(mus, f64x2.mul(move, read(at, step, STEP_Z)));
    const forW = plus(mus, move, read(at, step, STEP_W));
    const moveZ = f64x2.sub(f64x2.mul(forZ, read(at, step, OVER_A)), read(at, step, Z));
    const moveW = f64x2.sub(f64x2.mul(forW, read(at, step, OVER_S)), read(at, step, W));
    write(at, step, STEP_Z, moveZ);
    write(at, step, STEP_W, moveW);
    write(at, step, REST, f64x2.sub(moveZ, moveW));
  }
}

/** Leaves its two results at the start of the memory. `pmax` passes over NaN, such as the padding's 0/0. */
export function pathSteps(first: usize, step: usize, rows: i32): void {
  let primal = f64x2.splat(0);
  let dual = primal;
  for (let at = first, end = first + (rows << 3); at < end; at += 16) {
    const z = read(at, step, Z);
    const w = read(at, step, W);
    const move = f64x2.mul(read(at, step, ROOT), read(at, step, REST));
    const fall = f64x2.mul(f64x2.neg(move), read(at, step, OVER_A));
    const rise = f64x2.mul(move, read(at, step, OVER_S));
    const moveZ = plus(read(at, step, STEP_Z), z, fall);
    const moveW = plus(read(at, step, STEP_W), w, rise);
    write(at, step, STEP_A, move);
    write(at, step, STEP_Z, moveZ);
    write(at, step, STEP_W, moveW);
    primal = f64x2.pmax(f64x2.pmax(primal, fall), rise);
    dual = f64x2.pmax(f64x2.pmax(dual, f64x2.div(f64x2.neg(moveZ), z)), f64x2.div(f64x2.neg(moveW), w));
  }
  store<f64>(0, greaterLane(primal));
  store<f64>(8, greaterLane(dual));
}

export function pathGap(first: usize, step: usize, rows: i32, primal: f64, dual: f64, moves: bool): f64 {
  const primals = f64x2.splat(primal);
  const duals = f64x2.splat(dual);
  let gap = f64x2.splat(0);
  for (let at = first, end = first + (rows << 3); at < end; at += 16) {
    const move = f64x2.mul(primals, read(at, step, STEP_A));
    const a = f64x2.add(read(at, step, A), move);
    const s = f64x2.sub(read(at, step, S), move);
    const z = plus(read(at, step, Z), duals, read(at, step, STEP_Z));
    const w = plus(read(at, step, W), duals, read(at, step, STEP_W));
    gap = f64x2.add(gap, plus(f64x2.mul(a, z), s, w));
    if (!moves) continue;
    write(at, step, A, a);
    write(at, step, S, s);
    write(at, step, Z, z);
    write(at, step, W, w);
  }
  return sumOfLanes(gap);
}
