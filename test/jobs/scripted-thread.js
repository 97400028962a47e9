// A real worker thread that runs the scripted formulas. Jest's transform doesn't reach it, so it has its own.
const { parentPort } = require("node:worker_threads");
const { transformFileSync } = require("@swc/core");

require.extensions[".ts"] = (module, file) => {
  const options = { jsc: { target: "es2022", parser: { syntax: "typescript" } }, module: { type: "commonjs" } };
  module._compile(transformFileSync(file, options).code, file);
};
const { serve } = require("../../src/jobs/serve");
const { runScripted } = require("./scripted");

parentPort.on(
  "message",
  serve(runScripted, (message, transfer) => parentPort.postMessage(message, transfer)),
);
