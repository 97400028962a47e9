// `npm run site -- https://host/path`: the add-in as a static site, with the manifest for that address.
const { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { buildStale, inRoot, installMissing, script } = require("./checkout");

const USAGE = "Usage: npm run site -- https://host/path [--fallback] [--playground] [--out folder]";

/** The address with a closing slash. Excel loads add-ins over HTTPS only. @type {(text: string) => string} */
function siteAddress(text) {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username || url.password) {
    throw new Error(`"${text}" isn't the HTTPS address of a folder, such as https://example.org/panelsheet.\n${USAGE}`);
  }
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

/**
 * Copies the built add-in to `folder`, and writes the files that depend on the site's address.
 * @type {(built: string, folder: string, site: string, options?: { fallback?: boolean, playground?: boolean }) => string[]}
 */
function writeSite(built, folder, site, options) {
  const { siteFiles } = require("./site/files");
  cpSync(built, folder, { recursive: true });
  const files = siteFiles(site, options);
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  return Object.keys(files).filter((name) => name.endsWith(".xml"));
}

/**
 * Copies the built playground into a site. A static host sends no policy, so the page carries its own.
 * @type {(built: string, folder: string) => void}
 */
function addPlayground(built, folder) {
  const { PLAYGROUND_POLICY } = require("../dist/lib/node/playground-server");
  // A page can't forbid its own framing.
  const policy = PLAYGROUND_POLICY.replace(/; frame-ancestors[^;]*/, "");
  const page = path.join(folder, "playground/index.html");
  cpSync(built, path.dirname(page), { recursive: true });
  const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}" />`;
  writeFileSync(page, readFileSync(page, "utf8").replace("<title>", `${meta}\n    <title>`));
}

/** @type {() => void} */
function main() {
  const options = /** @type {const} */ ({
    fallback: { type: "boolean" },
    playground: { type: "boolean" },
    out: { type: "string" },
  });
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length !== 1) throw new Error(USAGE);
  const site = siteAddress(positionals[0]);

  // Only our own folder is ever emptied.
  const folder = values.out ? path.resolve(process.env.INIT_CWD ?? ".", values.out) : inRoot("dist/site");
  if (values.out && existsSync(folder) && readdirSync(folder).length > 0) {
    throw new Error(`${folder} isn't empty. Empty it, or choose another folder.`);
  }
  installMissing();
  buildStale(values.playground ? ["lib", "addin", "playground"] : ["lib", "addin"]);
  if (!values.out) rmSync(folder, { recursive: true, force: true });
  const [manifest, ...fallback] = writeSite(inRoot("dist/addin"), folder, site, values);
  if (values.playground) addPlayground(inRoot("dist/playground"), folder);

  console.log(`Publish the contents of ${folder} at ${site}, then install ${manifest} from it.`);
  if (fallback.length > 0)
    console.log(`If Excel doesn't know the functions, install these instead: ${fallback.join(", ")}.`);
}

if (require.main === module) script(main);

module.exports = { addPlayground, siteAddress, writeSite };
