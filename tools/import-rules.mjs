// Two ESLint rules on the tree's own imports. eslint-plugin-import's no-cycle skips type imports, which count here.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** @import { Rule } from "eslint" */
/** @typedef {{ target: string; at: number }} Import */

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const ENDINGS = [".ts", ".tsx", ".js", "/index.ts", "/index.js"];

/** @type {(file: string) => string} */
const inTree = (file) => path.relative(ROOT, file).replaceAll(path.sep, "/");

/** Static, dynamic and type imports, and `require`. @type {(file: string, text: string) => Import[]} */
function importsIn(file, text) {
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    const stem = path.resolve(path.dirname(file), fileName);
    const target = fileName.startsWith(".") && ENDINGS.map((ending) => stem + ending).find((own) => existsSync(own));
    return target ? [{ target: path.normalize(target), at: pos }] : [];
  });
}

/** @type {Map<string, Import[]>} */
const known = new Map();

/** The files on a way from one file to another, if there is one. @type {(from: string, to: string, seen: Set<string>) => string[] | undefined} */
function wayBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  const imports = known.get(from) ?? importsIn(from, readFileSync(from, "utf8"));
  known.set(from, imports);
  for (const { target } of imports) {
    const rest = wayBetween(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @type {(faultOf: (file: string, target: string) => string | undefined) => Rule.RuleModule} */
const ruleFor = (faultOf) => ({
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const imports = importsIn(filename, sourceCode.text);
      known.set(filename, imports);
      for (const { target, at } of imports) {
        const message = faultOf(filename, target);
        if (message) context.report({ loc: sourceCode.getLocFromIndex(at), message });
      }
    },
  }),
});

/**
 * What is wrong with an import, by the layers under `root`. The files in `root` itself lie above all its folders.
 * @type {(root: string, layers: string[][], file: string, target: string) => string | undefined}
 */
function layerFault(root, layers, file, target) {
  if (![file, target].every((name) => name.startsWith(root)) || !file.includes("/", root.length)) return undefined;
  /** @type {(name: string) => string | undefined} */
  const folderOf = (name) => layers.flat().find((folder) => name.startsWith(`${root}${folder}/`));
  /** @type {(folder: string) => number} */
  const levelOf = (folder) => layers.findIndex((layer) => layer.includes(folder));
  const [own, other] = [folderOf(file), folderOf(target)];
  if (!own) return `Give the folder of ${file} a layer in eslint.config.mjs.`;
  if (own === other || (other && levelOf(other) < levelOf(own))) return undefined;
  return `${root}${own} imports only from lower layers, and not ${target}.`;
}

/**
 * For each root, `layers` lists its folders from the bottom up. A folder imports only from itself and from lower layers.
 * @type {(layers: Record<string, string[][]>) => import("eslint").ESLint.Plugin}
 */
export function importRules(layers) {
  return {
    rules: {
      layers: ruleFor((file, target) =>
        Object.entries(layers)
          .map(([root, own]) => layerFault(root, own, inTree(file), inTree(target)))
          .find(Boolean),
      ),
      "no-circle": ruleFor((file, target) => {
        const way = wayBetween(target, file, new Set());
        return way && `This import closes a circle: ${way.map(inTree).join(" → ")}.`;
      }),
    },
  };
}
