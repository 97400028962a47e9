const { setTimeout: pause } = require("node:timers/promises");
const { PATIENCE_MS } = require("../support/browser");

/** Retries `check` until it stops throwing, and returns its value. In the end it throws the last failure. */
async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
      await pause(50);
    }
  }
}

module.exports = { eventually };
