import type { Implementation } from "../implementation";
import { collapse } from "./collapse";
import { compute } from "./compute";
import { join } from "./join";
import { long } from "./long";
import { stack } from "./stack";
import { wide } from "./wide";

export const SHAPING_IMPLEMENTATIONS: readonly Implementation[] = [long, wide, stack, compute, collapse, join];
