import type { Declaration } from "../declaration";

export const PSTR_FUNCTIONS: readonly Declaration[] = [];
