import type { Implementation } from "../implementation";

export const PANEL_REGRESSION_IMPLEMENTATIONS: readonly Implementation[] = [];
