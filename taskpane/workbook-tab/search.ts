import { CATALOGUE } from "../../src/formulas/catalogue";
import { type Declaration, optionsOf } from "../../src/formulas/declaration";

function textOf(declaration: Declaration): string {
  const entries = Object.entries({ ...declaration.arguments, ...optionsOf(declaration) });
  const words = entries.flatMap(([name, parameter]) => [
    name,
    parameter.help,
    ...("keywords" in parameter ? parameter.keywords : []),
  ]);
  return [
    declaration.name,
    declaration.help,
    ...words,
    ...Object.values(declaration.tables).map(({ help }) => help),
  ].join(" ");
}

/** The functions whose help holds every word of `query`. Those that have the words in their name or summary come first. */
export function searchFunctions(query: string): Declaration[] {
  const words = query.toLowerCase().split(/\s+/);
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const tiers = [
    CATALOGUE.filter(({ name }) => holdsAll(name)),
    CATALOGUE.filter(({ name, help }) => holdsAll(`${name} ${help}`)),
    CATALOGUE.filter((declaration) => holdsAll(textOf(declaration))),
  ];
  return [...new Set(tiers.flat())];
}
