// Compiling Univer takes minutes and gigabytes. Its packages come with prebuilt scripts, which are joined into one
// file here; imports of those packages then resolve to the globals that the scripts define.
const fs = require("node:fs");
const path = require("node:path");

/** Each after those that it needs. */
const PACKAGES = `
  protocol themes core telemetry rpc network design engine-render engine-formula drawing ui docs docs-ui sheets
  sheets-ui sheets-formula sheets-formula-ui sheets-numfmt sheets-numfmt-ui
  docs-drawing drawing-ui sheets-drawing sheets-drawing-ui`
  .trim()
  .split(/\s+/);

/** @type {(file: string) => string | undefined} */
function installed(file) {
  const candidates = /** @type {NodeJS.Module} */ (module).paths.map((folder) => path.join(folder, file));
  return candidates.find((candidate) => fs.existsSync(candidate));
}

/** `sheets-ui` defines `UniverSheetsUi`. @type {(name: string) => string} */
const globalOf = (name) => `Univer${name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase())}`;

const UNIVER_GLOBALS = Object.fromEntries(
  PACKAGES.flatMap((name) => [
    [`@univerjs/${name}`, globalOf(name)],
    [`@univerjs/${name}/facade`, `${globalOf(name)}Facade`],
  ]),
);

/** Hyphenation rules for dozens of languages, which only Univer's word processor uses: over a third of all the scripts. */
const HYPHENATION_RULES = /(?<=`[\d,]+`,)`\{"[^`]{2000,}\}`/g;

/**
 * A pattern for copy-webpack-plugin that joins files in the order given.
 * @type {(to: string, files: string[]) => import("copy-webpack-plugin").ObjectPattern}
 */
function joined(to, files) {
  const paths = files.map(installed).filter((file) => file !== undefined);
  /** @type {(file: string) => string} */
  const read = (file) => fs.readFileSync(file, "utf8").replace(HYPHENATION_RULES, "`{}`");
  return { from: paths[0], to, transform: () => paths.map(read).join("\n"), info: { minimized: true } };
}

const univerScript = joined("univer.js", [
  "rxjs/dist/bundles/rxjs.umd.min.js",
  "@wendellhu/redi/dist/umd/index.js",
  "@wendellhu/redi/dist/umd/react-bindings/index.js",
  ...PACKAGES.flatMap((name) => [`@univerjs/${name}/lib/umd/index.js`, `@univerjs/${name}/lib/umd/facade.js`]),
]);

const univerStyles = joined("univer.css", [
  "@univerjs/preset-sheets-core/lib/index.css",
  "@univerjs/preset-sheets-drawing/lib/index.css",
]);

module.exports = { UNIVER_GLOBALS, univerScript, univerStyles };
