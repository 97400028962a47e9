import type { Declaration } from "../declaration";

export const PANEL_TOOL_FUNCTIONS: readonly Declaration[] = [];
