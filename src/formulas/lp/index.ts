import type { Implementation } from "../implementation";

export const LP_IMPLEMENTATIONS: readonly Implementation[] = [];
