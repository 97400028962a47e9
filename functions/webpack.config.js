const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const { Compilation, sources } = require("webpack");
const base = require("../webpack.base");
const { siteFiles } = require("../tools/site/files");
const { DEVELOPMENT_SITE } = require("../tools/site/manifests");
const { CONTENT_SECURITY_POLICY } = require("../tools/site/policy");

/** Adds manifest.xml, functions.json and the help pages. @type {(compiler: import("webpack").Compiler) => void} */
function emitSiteFiles(compiler) {
  compiler.hooks.thisCompilation.tap("site", (compilation) => {
    compilation.hooks.processAssets.tap({ name: "site", stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE }, () => {
      for (const [name, text] of Object.entries(siteFiles(DEVELOPMENT_SITE))) {
        compilation.emitAsset(name, new sources.RawSource(text));
      }
    });
  });
}

/** @type {import("webpack").Configuration} */
module.exports = {
  ...base,
  name: "addin",
  entry: { functions: "./functions/main.ts" },
  output: {
    path: path.resolve(process.env.ADDIN_BUILD ?? path.join(__dirname, "../dist/addin")),
    // The manifest names the entry. The rest are named by content, so that no cache can mix two releases.
    filename: "[name].js",
    chunkFilename: "[name].[contenthash:8].js",
    clean: true,
  },
  module: { ...base.module, rules: [...base.module.rules, { test: /\.csv$/, type: "asset/source" }] },
  plugins: [
    new HtmlPlugin({
      template: "functions/taskpane.html",
      filename: "taskpane.html",
      templateParameters: { policy: CONTENT_SECURITY_POLICY },
      hash: true,
      // Office.js accepts calls once the page is parsed, which is before a deferred script has registered any function.
      scriptLoading: "blocking",
    }),
    new CopyPlugin({ patterns: ["assets/*.png", { from: "tools/site/help.css", to: "help" }] }),
    emitSiteFiles,
  ],
  cache: { type: "filesystem", buildDependencies: { config: [__filename] } },
};
