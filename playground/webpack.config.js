const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const base = require("../webpack.base");
const { UNIVER_GLOBALS, univerScript, univerStyles } = require("./univer/prebuilt");

/** @type {import("webpack").Configuration} */
module.exports = {
  ...base,
  name: "playground",
  entry: {
    libraries: "./playground/univer/libraries.ts",
    main: { import: "./playground/main.ts", dependOn: "libraries" },
  },
  output: {
    path: path.resolve(process.env.PLAYGROUND_BUILD ?? path.join(__dirname, "../dist/playground")),
    clean: true,
  },
  module: {
    ...base.module,
    rules: [...base.module.rules, { test: /\.(csv|xml)$/, type: "asset/source" }],
  },
  externals: UNIVER_GLOBALS,
  externalsType: "window",
  plugins: [
    new CopyPlugin({
      patterns: [{ from: "playground/{index.html,style.css,icon.svg}", to: "[name][ext]" }, univerScript, univerStyles],
    }),
  ],
  // Minimising drops thousands of unused icons, which the page would build at each start.
  optimization: { ...base.optimization, concatenateModules: false },
  cache: { type: "filesystem", buildDependencies: { config: [__filename] } },
};
