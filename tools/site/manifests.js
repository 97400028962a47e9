const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { escapeMarkup } = require("./markup");

/** The address in the manifest.xml at the project's root, from which the others are made. */
const DEVELOPMENT_SITE = "https://localhost:3000/";

/** Workbooks remember their add-ins by id, so these never change. @type {Record<string, string>} */
const FALLBACK_IDS = {
  PSTR: "32108e1f-0215-4687-a67e-62b82ec60a6a",
  LP: "1989d82e-d333-4084-8379-a902e698c552",
  PANEL: "7abead18-9c1c-4c61-9b3b-baac18d4038e",
};

/**
 * The manifest for a site. With a `namespace`, it is that family's manifest of the three-manifest fallback.
 * @type {(site: string, namespace?: string) => string}
 */
function manifestFor(site, namespace) {
  const source = readFileSync(join(__dirname, "../../manifest.xml"), "utf8");
  return (namespace ? forOneFamily(source, namespace) : source).replaceAll(DEVELOPMENT_SITE, () => escapeMarkup(site));
}

/** @type {(namespace?: string) => string} */
const metadataPathOf = (namespace) => (namespace ? `functions-${namespace.toLowerCase()}.json` : "functions.json");

/** @type {(manifest: string, namespace: string) => string} */
function forOneFamily(manifest, namespace) {
  return manifest
    .replace(/<Id>.*<\/Id>/, `<Id>${FALLBACK_IDS[namespace]}</Id>`)
    .replaceAll('DefaultValue="Panelsheet"', `DefaultValue="Panelsheet ${namespace}"`)
    .replaceAll(' id="Panelsheet.', ` id="Panelsheet.${namespace}.`)
    .replaceAll("/taskpane.html", `/taskpane.html?namespace=${namespace}`)
    .replace("/functions.json", `/${metadataPathOf(namespace)}`)
    .replace(/\s*<!-- No namespace.*-->/, "")
    .replace(/(\s*)<\/Metadata>/, '$&$1<Namespace resid="Namespace"/>')
    .replace(/(\s*)<bt:String id="Name".*/, `$&$1<bt:String id="Namespace" DefaultValue="${namespace}"/>`);
}

module.exports = { DEVELOPMENT_SITE, manifestFor, metadataPathOf };
