const { runInContext } = require("node:vm");
const { TestEnvironment } = require("jest-environment-node");
const { launchBrowser } = require("./browser");

/** The language's own globals that hot code names. Tests can't replace these, as fake timers do Date. */
const BUILT_INS = `
  Array ArrayBuffer BigInt Boolean DataView Float32Array Float64Array Int8Array Int16Array Int32Array JSON Map Math Number
  Object Reflect RegExp Set String Symbol Uint8Array Uint16Array Uint32Array WeakMap WeakSet isFinite isNaN`;

/** No event tells a worker that it has run its last file, so its browser closes unless the next one starts this soon. */
const LINGER_MS = 500;

/** This module outlives a test file, so a worker's files share these. */
let browser;
let closing;

function closeBrowser() {
  browser?.then((running) => running.close()).catch(() => {});
  browser = undefined;
}

module.exports = class extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    // Jest's sandbox answers each look-up of a global through a proxy, which slows a numeric loop many times over.
    // A constant of the same name is found first, and the compiler can see through it.
    runInContext(`const { ${BUILT_INS.trim().split(/\s+/)} } = globalThis;`, this.getVmContext());

    clearTimeout(closing);
    this.global.sharedBrowser = () => {
      if (context.testPath.endsWith(".browser.test.js")) return (browser ??= launchBrowser());
      throw new Error("A suite that needs a browser is named *.browser.test.js.");
    };
  }

  async teardown() {
    await super.teardown();
    if (browser) closing = setTimeout(closeBrowser, LINGER_MS);
  }
};
