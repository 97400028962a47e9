// Published constants of the unit-root tests. The first index is the trend: 0 for a constant, 1 for a trend as well.
import { normalCdf } from "../../numeric/distributions";

/** Levin, Lin and Chu (2002), by the mean number of rows in a unit's regression. */
const LLC_ROWS = [25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 250, 500];
const LLC_MEAN = [
  [-0.554, -0.546, -0.541, -0.537, -0.533, -0.531, -0.527, -0.524, -0.521, -0.52, -0.518, -0.509, -0.5],
  [-0.703, -0.674, -0.653, -0.637, -0.624, -0.614, -0.598, -0.587, -0.578, -0.571, -0.566, -0.533, -0.5],
];
const LLC_SD = [
  [0.919, 0.889, 0.867, 0.85, 0.837, 0.826, 0.81, 0.798, 0.789, 0.782, 0.776, 0.742, 0.707],
  [1.003, 0.949, 0.906, 0.871, 0.842, 0.818, 0.78, 0.751, 0.728, 0.71, 0.695, 0.603, 0.5],
];

/** Im, Pesaran and Shin (2003), then by lags and by a regression's rows. A short list lacks the first entries. */
const IPS_ROWS = [10, 15, 20, 25, 30, 40, 50, 60, 70, 100];
const IPS_MINUS_MEAN = [
  [
    [1.504, 1.514, 1.522, 1.52, 1.526, 1.523, 1.527, 1.519, 1.524, 1.532],
    [1.488, 1.503, 1.516, 1.514, 1.519, 1.52, 1.524, 1.519, 1.522, 1.53],
    [1.319, 1.387, 1.428, 1.443, 1.46, 1.476, 1.493, 1.49, 1.498, 1.514],
    [1.306, 1.366, 1.413, 1.433, 1.453, 1.471, 1.489, 1.486, 1.495, 1.512],
    [1.171, 1.26, 1.329, 1.363, 1.394, 1.428, 1.454, 1.458, 1.47, 1.495],
    [1.313, 1.351, 1.384, 1.421, 1.451, 1.454, 1.467, 1.494],
    [1.289, 1.331, 1.38, 1.418, 1.427, 1.444, 1.476],
    [1.273, 1.319, 1.371, 1.411, 1.423, 1.441, 1.474],
    [1.212, 1.266, 1.329, 1.377, 1.393, 1.415, 1.456],
  ],
  [
    [2.166, 2.167, 2.168, 2.167, 2.172, 2.173, 2.176, 2.174, 2.174, 2.177],
    [2.173, 2.169, 2.172, 2.172, 2.173, 2.177, 2.18, 2.178, 2.176, 2.179],
    [1.914, 1.999, 2.047, 2.074, 2.095, 2.12, 2.137, 2.143, 2.146, 2.158],
    [1.922, 1.977, 2.032, 2.065, 2.091, 2.117, 2.137, 2.142, 2.146, 2.158],
    [1.75, 1.823, 1.911, 1.968, 2.009, 2.057, 2.091, 2.103, 2.114, 2.135],
    [1.888, 1.955, 1.998, 2.051, 2.087, 2.101, 2.111, 2.135],
    [1.868, 1.923, 1.995, 2.042, 2.065, 2.081, 2.113],
    [1.851, 1.912, 1.986, 2.036, 2.063, 2.079, 2.112],
    [1.761, 1.835, 1.925, 1.987, 2.024, 2.046, 2.088],
  ],
];
const IPS_VARIANCE = [
  [
    [1.069, 0.923, 0.851, 0.809, 0.789, 0.77, 0.76, 0.749, 0.736, 0.735],
    [1.255, 1.011, 0.915, 0.861, 0.831, 0.803, 0.781, 0.77, 0.753, 0.745],
    [1.421, 1.078, 0.969, 0.905, 0.865, 0.83, 0.798, 0.789, 0.766, 0.754],
    [1.759, 1.181, 1.037, 0.952, 0.907, 0.858, 0.819, 0.802, 0.782, 0.761],
    [2.08, 1.279, 1.097, 1.005, 0.946, 0.886, 0.842, 0.819, 0.801, 0.771],
    [1.171, 1.055, 0.98, 0.912, 0.863, 0.839, 0.814, 0.781],
    [1.114, 1.023, 0.942, 0.886, 0.858, 0.834, 0.795],
    [1.164, 1.062, 0.968, 0.91, 0.875, 0.851, 0.806],
    [1.217, 1.105, 0.996, 0.929, 0.896, 0.871, 0.818],
  ],
  [
    [1.132, 0.869, 0.763, 0.713, 0.69, 0.655, 0.633, 0.621, 0.61, 0.597],
    [1.453, 0.975, 0.845, 0.769, 0.734, 0.687, 0.654, 0.641, 0.627, 0.605],
    [1.627, 1.036, 0.882, 0.796, 0.756, 0.702, 0.661, 0.653, 0.634, 0.613],
    [2.482, 1.214, 0.983, 0.861, 0.808, 0.735, 0.688, 0.674, 0.65, 0.625],
    [3.947, 1.332, 1.052, 0.913, 0.845, 0.759, 0.705, 0.685, 0.662, 0.629],
    [1.165, 0.991, 0.899, 0.792, 0.73, 0.705, 0.673, 0.638],
    [1.055, 0.945, 0.828, 0.753, 0.725, 0.689, 0.65],
    [1.145, 1.009, 0.872, 0.786, 0.747, 0.713, 0.661],
    [1.208, 1.063, 0.902, 0.808, 0.766, 0.728, 0.67],
  ],
];

/** MacKinnon (1994): the polynomials in t whose normal probability is the Dickey–Fuller p. */
const MACKINNON = [
  {
    least: -18.83,
    turn: -1.61,
    greatest: 2.74,
    below: [2.1659, 1.4412, 0.038269],
    above: [1.7339, 0.93202, -0.12745, -0.010368],
  },
  {
    least: -16.18,
    turn: -2.89,
    greatest: 0.7,
    below: [3.2512, 1.6047, 0.049588],
    above: [2.5261, 0.61654, -0.37956, -0.060285],
  },
];

/** Pesaran (2007): the limits that give a CADF statistic its moments. */
export const CADF_LIMITS = [
  [-6.19, 2.61],
  [-6.42, 1.7],
];

export interface NullMoments {
  readonly mean: number;
  readonly variance: number;
  /** The sample is shorter than any that was tabulated. */
  readonly isBelowTable: boolean;
}

/** Linear between the knots, and flat beyond them. `values` belong to the last of the knots. */
function interpolate(allKnots: readonly number[], values: readonly number[], at: number): number {
  const skipped = allKnots.length - values.length;
  let next = 0;
  while (next < values.length && allKnots[skipped + next] < at) next++;
  if (next === 0 || next === values.length) return values[Math.max(next - 1, 0)];
  const [from, to] = [allKnots[skipped + next - 1], allKnots[skipped + next]];
  return values[next - 1] + ((at - from) / (to - from)) * (values[next] - values[next - 1]);
}

export function llcMoments(trend: number, rows: number): NullMoments {
  const sd = interpolate(LLC_ROWS, LLC_SD[trend], rows);
  return { mean: interpolate(LLC_ROWS, LLC_MEAN[trend], rows), variance: sd * sd, isBelowTable: rows < LLC_ROWS[0] };
}

export function adfMoments(trend: number, lags: number, rows: number): NullMoments {
  const means = IPS_MINUS_MEAN[trend][lags];
  return {
    mean: -interpolate(IPS_ROWS, means, rows),
    variance: interpolate(IPS_ROWS, IPS_VARIANCE[trend][lags], rows),
    isBelowTable: rows < IPS_ROWS[IPS_ROWS.length - means.length],
  };
}

export function adfP(trend: number, t: number): number {
  const { least, turn, greatest, below, above } = MACKINNON[trend];
  const held = Math.min(Math.max(t, least), greatest);
  return normalCdf((held <= turn ? below : above).reduceRight((value, coefficient) => value * held + coefficient, 0));
}
