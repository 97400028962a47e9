const { runInContext } = require("node:vm");
const { TestEnvironment } = require("jest-environment-node");

/** The language's own globals that hot code names. Tests can't replace these, as fake timers do Date. */
const BUILT_INS = `
  Array ArrayBuffer BigInt Boolean DataView Float32Array Float64Array Int8Array Int16Array Int32Array JSON Map Math Number
  Object Reflect RegExp Set String Symbol Uint8Array Uint16Array Uint32Array WeakMap WeakSet isFinite isNaN`;

/**
 * Jest's sandbox answers each look-up of a global through a proxy, which slows a numeric loop many times over.
 * A constant of the same name is found first, and the compiler can see through it.
 */
module.exports = class extends TestEnvironment {
  constructor(...args) {
    super(...args);
    runInContext(`const { ${BUILT_INS.trim().split(/\s+/)} } = globalThis;`, this.getVmContext());
  }
};
