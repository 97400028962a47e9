const typescript = {
  jsc: {
    target: "es2022",
    parser: { syntax: "typescript", tsx: true },
    transform: {
      react: { runtime: "automatic" },
      // These two globals can't be declared again, as test/support/environment.js does the others.
      optimizer: { simplify: false, globals: { vars: { NaN: "Number.NaN", Infinity: "Number.POSITIVE_INFINITY" } } },
    },
  },
};

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.{js,ts}"],
  transform: { "\\.tsx?$": ["@swc/jest", typescript] },
  testEnvironment: "<rootDir>/test/support/environment.js",
  // The browser tests spend half of their time waiting, so two at once suit even two cores.
  maxWorkers: 2,
  // These limits are for a very busy machine, where a worker takes longer than jest's half second just to exit.
  testTimeout: 600_000,
  workerGracefulExitTimeout: 30_000,
  openHandlesTimeout: 30_000,
};
