// npm's `prepare` step: builds what the package ships, for `npm pack` and for an installation from a git URL.
const path = require("node:path");
const { buildStale, installMissing, ROOT, script } = require("./checkout");

// npm also runs it after installing a checkout's own packages, where nothing has asked for a build.
const isOwnInstall =
  ["ci", "install"].includes(process.env.npm_command ?? "") &&
  path.relative(ROOT, process.env.npm_config_local_prefix ?? ROOT) === "";

script(() => {
  if (isOwnInstall) return;
  installMissing();
  buildStale(["lib", "playground"]);
});
