import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, ServerResponse } from "node:http";
import path from "node:path";

const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".json", "application/json"],
  [".xml", "application/xml"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".wasm", "application/wasm"],
]);

/** Serves a built site's files to this machine, each with `headers`. */
export function serveFolder(folder: string, headers: OutgoingHttpHeaders = {}): RequestListener {
  return (request, response) => void respond(path.resolve(folder), headers, request, response);
}

async function respond(
  folder: string,
  headers: OutgoingHttpHeaders,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const refuse = (status: number, reason: string): void => {
    response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(reason);
  };
  // A web page could otherwise read from this server, by pointing its own host name at the loopback address.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(request.headers.host ?? "")) {
    return refuse(403, "This server answers only at localhost and 127.0.0.1.");
  }
  if (request.method !== "GET" && request.method !== "HEAD") return refuse(405, "Only GET and HEAD are served.");

  const file = fileFor(folder, request.url ?? "/");
  const body = file && (await readFile(file).catch(() => undefined));
  if (!body) return refuse(404, "There is no such file.");
  // A browser keeps its compiled code only for a script that it is told hasn't changed.
  const tag = `"${createHash("sha256").update(body).digest("base64url")}"`;
  const always = { ETag: tag, "X-Content-Type-Options": "nosniff", "Cache-Control": "no-cache", ...headers };
  if (request.headers["if-none-match"] === tag) return void response.writeHead(304, always).end();
  response.writeHead(200, {
    "Content-Type": CONTENT_TYPES.get(path.extname(file)) ?? "application/octet-stream",
    "Content-Length": body.length,
    ...always,
  });
  response.end(body);
}

/** The file at an address; undefined if that is malformed, or leads out of the folder. */
function fileFor(folder: string, address: string): string | undefined {
  try {
    const wanted = decodeURIComponent(address.split("?")[0]);
    const file = path.join(folder, wanted === "/" ? "index.html" : wanted);
    return file.startsWith(folder + path.sep) ? file : undefined;
  } catch {
    return undefined;
  }
}
