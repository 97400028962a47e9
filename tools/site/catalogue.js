// The build scripts run in plain Node, so they read the catalogue from the compiled library: `npm run build:lib`.
const { CATALOGUE } = require("../../dist/lib/src/formulas/catalogue");
const { familyOf, optionsOf } = require("../../dist/lib/src/formulas/declaration");
const { fallbackId, requiredCount } = require("../../dist/lib/workbook/function-names");
const descriptions = require("../../dist/lib/src/formulas/describe");

/** @import { Declaration } from "../../src/formulas/declaration" */

const FAMILIES = [...new Set(CATALOGUE.map(familyOf))];

/** @type {(family: string) => Declaration[]} */
const functionsOf = (family) => CATALOGUE.filter((declaration) => familyOf(declaration) === family);

module.exports = { CATALOGUE, FAMILIES, fallbackId, functionsOf, optionsOf, requiredCount, ...descriptions };
