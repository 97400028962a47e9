import { normalDensity, normalQuantile } from "../../numeric/distributions";
import { selectQuantile } from "../../numeric/selection";
import type { BandwidthRule, Kernel } from "../keywords";

/** Each kernel K, as a function of |e|/ω. */
const KERNEL_FUNCTIONS: Record<Kernel, (v: number) => number> = {
  epa: (v) => (v <= 1 ? 0.75 * (1 - v * v) : 0),
  biw: (v) => (v <= 1 ? (15 / 16) * (1 - v * v) ** 2 : 0),
  cos: (v) => (v <= 0.5 ? 1 + Math.cos(2 * Math.PI * v) : 0),
  gau: normalDensity,
  par: (v) => (v <= 0.5 ? 4 / 3 - 8 * v ** 2 + 8 * v ** 3 : v <= 1 ? (8 * (1 - v) ** 3) / 3 : 0),
};

/** The half-width η, in probability, of the window around τ. */
function halfWidth(rule: BandwidthRule, tau: number, n: number): number {
  const zeta = normalQuantile(tau);
  const kappa = normalQuantile(0.975);
  const curvature = normalDensity(zeta) ** 2 / (2 * zeta ** 2 + 1);
  switch (rule) {
    case "hsheather":
      return Math.cbrt((1.5 * kappa ** 2 * curvature) / n);
    case "bofinger":
      return ((4.5 * curvature ** 2) / n) ** 0.2;
    case "chamberlain":
      return kappa * Math.sqrt((tau * (1 - tau)) / n);
  }
}

/** The kernel's weight K(e/ω)/ω for a residual e. Its mean is the residuals' density at zero. */
export type KernelWeight = (residual: number) => number;

/** `scale` is the left side's standard deviation. Undefined if the residuals' quartiles coincide. */
export function kernelAtZero(
  residuals: Float64Array,
  scale: number,
  { tau, kernel, bandwidth }: { tau: number; kernel: Kernel; bandwidth: BandwidthRule },
): KernelWeight | undefined {
  let eta = halfWidth(bandwidth, tau, residuals.length);
  while (eta > 0 && (tau - eta <= 0 || tau + eta >= 1)) eta /= 2;
  const shuffled = residuals.slice();
  const range = selectQuantile(shuffled, 0.75) - selectQuantile(shuffled, 0.25);
  const omega = Math.min(scale, range / 1.34) * (normalQuantile(tau + eta) - normalQuantile(tau - eta));
  const weigh = KERNEL_FUNCTIONS[kernel];
  return omega > 0 ? (residual) => weigh(Math.abs(residual) / omega) / omega : undefined;
}
