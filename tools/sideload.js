// `npm run excel`: from a fresh clone to the add-in in desktop Excel. `npm run excel -- --serve` only serves it.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createServer } = require("node:https");
const { parseArgs } = require("node:util");
const { buildStale, inRoot, installMissing, script } = require("./checkout");

/** Fetched on demand, since it needs a native module that doesn't install on every system. */
const SIDELOADER = "office-addin-debugging@7.0.0";
const MANIFEST = "dist/addin/manifest.xml";

const NO_DESKTOP_EXCEL = `Desktop Excel runs only on Windows and macOS, so there is nothing to load the add-in into here.
  npm start                  opens the playground, a spreadsheet in your browser with the same formulas and pane
  npm run excel -- --serve   serves the add-in for Excel on the web: see docs/install.md`;

/** Listens on both loopback addresses, since "localhost" may mean either. @type {() => Promise<() => void>} */
async function serve() {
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

/** @type {(...args: string[]) => Promise<void>} */
async function sideloader(...args) {
  const command = ["exec", "--yes", "--", SIDELOADER, ...args];
  // npm is a batch file on Windows, which needs a shell. None of these words needs quoting.
  const child = spawn(["npm", ...command].join(" "), { cwd: inRoot(), stdio: "inherit", shell: true });
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`${SIDELOADER} failed. To load ${MANIFEST} by hand, see docs/install.md.`);
}

script(async () => {
  const { values } = parseArgs({ options: { serve: { type: "boolean" } } });
  if (!values.serve && !["win32", "darwin"].includes(process.platform)) throw new Error(NO_DESKTOP_EXCEL);
  installMissing();
  buildStale(["lib", "addin"]);
  const close = await serve();
  try {
    if (!values.serve) await sideloader("start", MANIFEST, "desktop", "--app", "excel", "--no-debug");
    console.log(`The manifest is ${inRoot(MANIFEST)}. Leave this running while you use the add-in; Ctrl+C stops it.`);
    // The listener stays, since npm passes the signal on a second time.
    await new Promise((resolve) => process.on("SIGINT", resolve));
    if (!values.serve) await sideloader("stop", MANIFEST);
  } finally {
    close();
  }
});
