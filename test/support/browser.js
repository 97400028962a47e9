const { ensureBrowser } = require("./find-browser");

/** How long a test waits for anything before it fails. A very busy machine must fit in it. */
const PATIENCE_MS = 150_000;

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** A second --disable-features replaces Playwright's own, so this one has the names from it that matter here. */
const DISABLED_FEATURES = [
  // They would reach the network.
  ...["AimEnabled", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"],
  // They get in the way of driving a page.
  ...["AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"],
  ...["HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "LensOverlay", "PaintHolding", "TcpPortRandomizationWin"],
  ...["msEdgeUpdateLaunchServicesPreferredVersion", "msForceBrowserSignIn"],
  // Each window would load two pages for an address bar that nobody sees, which takes a second.
  ...["WebUIOmniboxAimPopup", "WebUIOmniboxPopup"],
];

/**
 * A test's page is gone before most optimising pays, and without a spare core that is a third of the work. So only code
 * that is some thirty times as hot as usual is optimised, as the estimators' loops soon are. A benchmark goes without this.
 */
const LATE_OPTIMISING = "--js-flags=--invocation-count-for-maglev=10000,--invocation-count-for-turbofan=100000";

/** The 3D charts need WebGL, which a machine without a graphics card draws with SwiftShader. */
const SOFTWARE_WEBGL = ["--use-angle=swiftshader-webgl", "--enable-unsafe-swiftshader", "--ignore-gpu-blocklist"];

/** A headless playwright-core Browser. The caller closes it. */
function launchBrowser(further = []) {
  const { executablePath, env } = ensureBrowser();
  // Required here, since most tests use their worker's browser and needn't spend a second on loading it.
  return require("playwright-core").chromium.launch({
    executablePath,
    env: { ...process.env, ...env },
    args: [
      ...OFFLINE,
      `--disable-features=${DISABLED_FEATURES}`,
      ...(process.env.JEST_WORKER_ID ? [LATE_OPTIMISING] : []),
      ...SOFTWARE_WEBGL,
      ...further,
    ],
  });
}

/**
 * `{ context, close }`: a new visitor in the browser that a jest worker's tests share. Outside jest, or with
 * `browserArguments`, it has a browser of its own. Other options go to Playwright's `newContext`.
 */
async function openContext({ browserArguments, ...options } = {}) {
  const isShared = globalThis.sharedBrowser && !browserArguments;
  const browser = await (isShared ? globalThis.sharedBrowser() : launchBrowser(browserArguments));
  // Every frame of an animation is drawn in software.
  const context = await browser.newContext({ reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  return { context, close: () => (isShared ? context : browser).close() };
}

module.exports = { PATIENCE_MS, launchBrowser, openContext };
