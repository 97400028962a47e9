const { FAMILIES } = require("./catalogue");
const { frontPage } = require("./front-page");
const { helpPages } = require("./help-pages");
const { manifestFor, metadataPathOf } = require("./manifests");
const { functionsMetadata } = require("./metadata");

/**
 * The generated files of a site, by path. `site` is its address, ending in a slash.
 * @type {(site: string, options?: { fallback?: boolean, playground?: boolean }) => Record<string, string>}
 */
function siteFiles(site, { fallback = false, playground = false } = {}) {
  const files = helpPages();
  for (const namespace of [undefined, ...(fallback ? FAMILIES : [])]) {
    files[namespace ? `manifest-${namespace.toLowerCase()}.xml` : "manifest.xml"] = manifestFor(site, namespace);
    files[metadataPathOf(namespace)] = JSON.stringify(functionsMetadata(site, namespace), null, 2);
  }
  const manifests = Object.keys(files).filter((name) => name.endsWith(".xml"));
  return { ...files, "index.html": frontPage(manifests, playground) };
}

module.exports = { siteFiles };
