const { readFile } = require("node:fs/promises");
const { extname, join } = require("node:path");

/** @type {Record<string, string>} */
const CONTENT_TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".css": "text/css",
  ".xml": "application/xml",
  ".png": "image/png",
};

/**
 * A request listener that serves a built site. None of its files has a name that needs escaping.
 * @type {(folder: string) => import("node:http").RequestListener}
 */
function serveFolder(folder) {
  return async (request, response) => {
    const [path] = (request.url ?? "").split("?");
    const body = /^(\/[\w-][\w.-]*)+$/.test(path) && (await readFile(join(folder, path)).catch(() => undefined));
    if (!body) return void response.writeHead(404).end("There is no such file.");
    response.writeHead(200, {
      "Content-Type": CONTENT_TYPES[extname(path)] ?? "text/plain",
      "Cache-Control": "no-cache",
      // Excel on the web fetches functions.json from its own origin.
      "Access-Control-Allow-Origin": "*",
    });
    response.end(body);
  };
}

module.exports = { serveFolder };
