const { chromium } = require("playwright-core");
const { ensureBrowser } = require("./find-browser");

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** The 3D charts need WebGL, which a machine without a graphics card draws with SwiftShader. */
const SOFTWARE_WEBGL = ["--use-angle=swiftshader-webgl", "--enable-unsafe-swiftshader", "--ignore-gpu-blocklist"];

/** A headless playwright-core Browser. The caller closes it. */
function launchBrowser(further = []) {
  const { executablePath, env } = ensureBrowser();
  return chromium.launch({
    executablePath,
    env: { ...process.env, ...env },
    args: [...OFFLINE, ...SOFTWARE_WEBGL, ...further],
  });
}

module.exports = { launchBrowser };
