import type { Implementation } from "../implementation";
import { bands } from "./bands";
import { COLUMN_IMPLEMENTATIONS } from "./column-functions";
import { info } from "./info";

export const PANEL_TOOL_IMPLEMENTATIONS: readonly Implementation[] = [...COLUMN_IMPLEMENTATIONS, bands, info];
