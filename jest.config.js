const typescript = {
  jsc: {
    target: "es2022",
    parser: { syntax: "typescript", tsx: true },
    transform: { react: { runtime: "automatic" } },
  },
};

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.{js,ts}"],
  transform: { "\\.tsx?$": ["@swc/jest", typescript] },
  // Looking these up through jest's sandbox slows numeric loops many times over.
  sandboxInjectedGlobals: ["Math", "Number"],
  testTimeout: 120_000,
};
