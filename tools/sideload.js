// `npm run excel`: from a fresh clone to the add-in in desktop Excel. `npm run excel -- --serve` only serves it.
const { parseArgs } = require("node:util");
const { buildStale, inRoot, installMissing, script } = require("./checkout");
const { MANIFEST, serveAddIn, sideload, unload } = require("./desktop-excel");

const NO_DESKTOP_EXCEL = `Desktop Excel runs only on Windows and macOS, so there is nothing to load the add-in into here.
  npm start                  opens the playground, a spreadsheet in your browser with the same formulas and pane
  npm run excel -- --serve   serves the add-in for Excel on the web: see docs/install.md`;

script(async () => {
  const { values } = parseArgs({ options: { serve: { type: "boolean" } } });
  if (!values.serve && !["win32", "darwin"].includes(process.platform)) throw new Error(NO_DESKTOP_EXCEL);
  installMissing();
  buildStale(["lib", "addin"]);
  const close = await serveAddIn();
  try {
    if (!values.serve) await sideload();
    console.log(`The manifest is ${inRoot(MANIFEST)}. Leave this running while you use the add-in; Ctrl+C stops it.`);
    // The listener stays, since npm passes the signal on a second time.
    await new Promise((resolve) => process.on("SIGINT", resolve));
    if (!values.serve) await unload();
  } finally {
    close();
  }
});
