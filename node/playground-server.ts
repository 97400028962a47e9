import { access } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { InputError } from "../src/base/errors";
import { serveFolder } from "./serve-folder";

const LOOPBACK = "127.0.0.1";
/** A browser keeps saved work by address, so the port stays the same whenever it can. */
const USUAL_PORT = 4780;
const SPARE_PORTS = 9;

/** Nothing but this server can be reached. As a header, the policy binds the workers as well as the page. */
export const PLAYGROUND_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

export interface ServerOptions {
  /** 0 is any free port. Without it: the usual port, or another if that is taken. */
  readonly port?: number;
  /** The built playground. By default dist/playground, seen from this file's place in dist/lib. */
  readonly folder?: string;
}

export interface RunningServer {
  readonly url: string;
  close(): Promise<void>;
}

/**
 * Serves the playground to this machine alone.
 *
 * @throws InputError if the playground isn't built, or the port that was asked for can't be used.
 */
export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  const folder = path.resolve(options.folder ?? path.join(__dirname, "../../playground"));
  await access(path.join(folder, "index.html")).catch(() => {
    throw new InputError(`The playground isn't built: ${folder} has no index.html. Run "npm run build".`);
  });

  const server = createServer(serveFolder(folder, { "Content-Security-Policy": PLAYGROUND_POLICY }));
  await listenOnChosenPort(server, options.port);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function listenOnChosenPort(server: Server, port: number | undefined): Promise<void> {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535)) {
    throw new InputError(`A port is a whole number from 0 to 65535, not ${port}. Set PORT to one, or leave it unset.`);
  }
  const usual = Array.from({ length: 1 + SPARE_PORTS }, (_, step) => USUAL_PORT + step);
  let failure: NodeJS.ErrnoException | undefined;
  for (const candidate of port === undefined ? [...usual, 0] : [port]) {
    failure = await new Promise((resolve) => {
      server.once("error", resolve).listen(candidate, LOOPBACK, () => resolve(undefined));
    });
    server.removeAllListeners("error");
    if (!failure) return;
  }
  const cause = failure?.code === "EADDRINUSE" ? "is already in use" : `can't be opened (${failure?.code})`;
  throw new InputError(`Port ${port ?? USUAL_PORT} ${cause}. Set PORT to another, or leave it unset.`);
}
