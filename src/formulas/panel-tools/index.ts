import type { Implementation } from "../implementation";

export const PANEL_TOOL_IMPLEMENTATIONS: readonly Implementation[] = [];
