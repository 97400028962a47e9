// `npm start`: from a fresh clone to the playground.
const { buildStale, inRoot, installMissing, script } = require("./checkout");

script(async () => {
  installMissing();
  buildStale(["lib", "playground"]);
  // In this process, so that whatever stops it stops the server.
  const { runCommand } = require(inRoot("dist/lib/node/cli/command.js"));
  process.exitCode = await runCommand(["start", ...process.argv.slice(2)]);
});
