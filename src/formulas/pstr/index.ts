import type { Implementation } from "../implementation";
import { bootstrap } from "./bootstrap";
import { coefficients, response, target, transition } from "./curves";
import { estimate } from "./estimate";
import { evaluationTests, linearityTests } from "./tests";
import { threshold } from "./threshold";

export const PSTR_IMPLEMENTATIONS: readonly Implementation[] = [
  linearityTests,
  estimate,
  evaluationTests,
  bootstrap,
  transition,
  coefficients,
  response,
  target,
  threshold,
];
