const TerserPlugin = require("terser-webpack-plugin");

/** @import { Configuration, RuleSetRule } from "webpack" */

/**
 * What the add-in's build and the playground's have in common. Types are checked by `npm run typecheck`, not here.
 * @type {Configuration & { module: { rules: RuleSetRule[] } }}
 */
module.exports = {
  mode: "production",
  context: __dirname,
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    // Its bundles import nothing.
    noParse: /plotly\.js-\w+-dist-min/,
    rules: [
      {
        test: /\.tsx?$/,
        loader: "swc-loader",
        options: {
          jsc: {
            target: "es2020",
            parser: { syntax: "typescript", tsx: true },
            transform: { react: { runtime: "automatic" } },
          },
        },
      },
    ],
  },
  optimization: {
    // Plotly comes minimised, and is half of the code.
    minimizer: [new TerserPlugin({ minify: TerserPlugin.swcMinify, parallel: false, exclude: /^plotly-/ })],
  },
  performance: false,
  stats: "errors-warnings",
};
