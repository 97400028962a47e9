// Serving the add-in to Excel on this machine, and loading it there.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createServer } = require("node:https");
const { inRoot } = require("./checkout");

/** Fetched on demand, since it needs a native module that doesn't install on every system. */
const SIDELOADER = "office-addin-debugging@7.0.0";
const MANIFEST = "dist/addin/manifest.xml";

/** Listens on both loopback addresses, since "localhost" may mean either. @type {() => Promise<() => void>} */
async function serveAddIn() {
  const { serveFolder } = require("../dist/lib/node/serve-folder");
  const { DEVELOPMENT_SITE } = require("./site/manifests");
  const { port } = new URL(DEVELOPMENT_SITE);
  const certificate = await require("office-addin-dev-certs").getHttpsServerOptions();
  // Excel on the web fetches functions.json from its own origin.
  const listener = serveFolder(inRoot("dist/addin"), { "Access-Control-Allow-Origin": "*" });
  /** @type {(address: string) => Promise<import("node:https").Server>} */
  const listen = async (address) => {
    const server = createServer(certificate, listener).listen(Number(port), address);
    await once(server, "listening");
    return server;
  };
  const first = await listen("127.0.0.1").catch((error) => {
    throw new Error(`Port ${port}, which the manifest names, can't be opened (${error.code}). Stop what is using it.`);
  });
  // Not every system has IPv6.
  const second = await listen("::1").catch(() => undefined);
  console.log(`Serving the add-in at ${DEVELOPMENT_SITE}`);
  return () => [first, second].forEach((server) => server?.close().closeAllConnections());
}

/** @type {(args: string[], environment?: NodeJS.ProcessEnv) => Promise<void>} */
async function sideloader(args, environment) {
  const command = ["exec", "--yes", "--", SIDELOADER, ...args];
  const env = { ...process.env, ...environment };
  // npm is a batch file on Windows, which needs a shell. None of these words needs quoting.
  const child = spawn(["npm", ...command].join(" "), { cwd: inRoot(), env, stdio: "inherit", shell: true });
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`${SIDELOADER} failed. To load ${MANIFEST} by hand, see docs/install.md.`);
}

/** Starts Excel on a new workbook with the add-in. @type {(environment?: NodeJS.ProcessEnv) => Promise<void>} */
const sideload = (environment) =>
  sideloader(["start", MANIFEST, "desktop", "--app", "excel", "--no-debug"], environment);

/** @type {() => Promise<void>} */
const unload = () => sideloader(["stop", MANIFEST]);

module.exports = { MANIFEST, serveAddIn, sideload, unload };
