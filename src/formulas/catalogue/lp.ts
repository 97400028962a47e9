import type { Declaration } from "../declaration";

export const LP_FUNCTIONS: readonly Declaration[] = [];
