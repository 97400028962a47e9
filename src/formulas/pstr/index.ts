import type { Implementation } from "../implementation";

export const PSTR_IMPLEMENTATIONS: readonly Implementation[] = [];
