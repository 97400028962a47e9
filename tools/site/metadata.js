const { CATALOGUE, fallbackId, functionsOf, optionsOf, requiredCount } = require("./catalogue");
const { helpPathOf } = require("./help-pages");

/** @import { Declaration } from "../../src/formulas/declaration" */

/** Every parameter is a matrix of anything: our own checks give better messages than Excel's conversions. */
const ANY_RANGE = { type: "any", dimensionality: "matrix" };

/**
 * functions.json for a site. With a `namespace`, it lists that family alone, and Excel supplies the prefix.
 * @type {(site: string, namespace?: string) => object}
 */
function functionsMetadata(site, namespace) {
  const functions = (namespace ? functionsOf(namespace) : CATALOGUE).map((declaration) => {
    const name = namespace ? fallbackId(declaration.name) : declaration.name;
    return {
      id: name,
      name,
      description: declaration.help,
      helpUrl: site + helpPathOf(declaration),
      parameters: parametersOf(declaration),
      result: ANY_RANGE,
      options: declaration.streaming
        ? { stream: true, requiresStreamAddress: true, requiresStreamParameterAddresses: true }
        : { cancelable: true, requiresAddress: true, requiresParameterAddresses: true },
    };
  });
  return { allowErrorForDataTypeAny: true, allowCustomDataForDataTypeAny: true, functions };
}

/** @type {(declaration: Declaration) => object[]} */
function parametersOf(declaration) {
  const positional = Object.entries(declaration.arguments);
  const options = Object.keys(optionsOf(declaration));
  const parameters = positional.map(([name, { help }], place) => ({
    name,
    description: help,
    ...ANY_RANGE,
    ...(place >= requiredCount(declaration) && { optional: true }),
  }));
  if (declaration.repeats) {
    return [
      ...parameters,
      { name: "more", description: "Any number more.", ...ANY_RANGE, optional: true, repeating: true },
    ];
  }
  if (options.length === 0) return parameters;
  const description = "Pairs of a name and a value, or two-column ranges of them. The function's help lists the names.";
  return [...parameters, { name: "options", description, ...ANY_RANGE, optional: true, repeating: true }];
}

module.exports = { functionsMetadata };
