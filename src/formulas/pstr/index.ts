import type { Implementation } from "../implementation";
import { bootstrap } from "./bootstrap";
import { coefficients, response, target, transition } from "./curves";
import { smoothEstimate } from "./estimate";
import { selection } from "./select";
import { evaluationTests, linearityTests } from "./tests";
import { threshold } from "./threshold";

export const PSTR_IMPLEMENTATIONS: readonly Implementation[] = [
  linearityTests,
  selection,
  smoothEstimate,
  evaluationTests,
  bootstrap,
  transition,
  coefficients,
  response,
  target,
  threshold,
];
