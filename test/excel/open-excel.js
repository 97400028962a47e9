const assert = require("node:assert");
const { once } = require("node:events");
const { existsSync, readFileSync } = require("node:fs");
const { createServer } = require("node:http");
const path = require("node:path");
const { serveFolder } = require("../../node/serve-folder");
const { openContext } = require("../support/browser");
const { eventually } = require("../workbook-contract/eventually");
const { proxyWorkbook } = require("../workbook-contract/page-proxy");
const { Activity } = require("./activity");
const { FakeExcel } = require("./fake/excel");
const { extendOfficeJs, installWindowExternal } = require("./fake/window-external");

const BUILT = path.resolve(process.env.ADDIN_BUILD ?? path.join(__dirname, "../../dist/addin"));
const OFFICE_JS = path.join(path.dirname(require.resolve("@microsoft/office-js/package.json")), "dist");
const OFFICE_CDN = "https://officeapis.public.onecdn.static.microsoft/1/";
/** Office.js leaves half a second between two batches of results, which tests of many values needn't wait for. */
const RESULT_SPACING = /(?<=_minContextSyncIntervalMills=)500/;

/** What Excel learns from a manifest. It has exactly the requirement sets asked for, so Office.js refuses newer APIs. */
function readManifest(folder, name) {
  const manifest = readFileSync(path.join(folder, name), "utf8");
  const resource = (id) => new RegExp(`id="${id}" DefaultValue="([^"]*)"`).exec(manifest)?.[1];
  const file = (id) => resource(id).split("/").pop();
  const sets = [...manifest.matchAll(/<Set Name="(\w+)" MinVersion="([\d.]+)"/g)];
  return {
    page: file("Page.Url"),
    metadata: JSON.parse(readFileSync(path.join(folder, file("Metadata.Url")), "utf8")),
    namespace: resource("Namespace"),
    requirementSets: {
      customfunctions: "1.7",
      delayforcelledit: "1.1",
      ...Object.fromEntries(sets.map(([, set, least]) => [set.toLowerCase(), least])),
    },
  };
}

/**
 * The built add-in in Chromium, inside the real Office.js, against a fake Excel. Nothing leaves the machine: Office.js
 * comes from node_modules. `close` fails if the page threw, broke its security policy or asked for any other address.
 */
async function openExcel({
  folder = BUILT,
  manifest = "manifest.xml",
  sets = {},
  background = 0xffffff,
  platform = "PC",
  address = "",
  spacesResults = true,
  browserArguments,
  watchesActivity = false,
  prepare,
} = {}) {
  const { page: entry, metadata, namespace, requirementSets } = readManifest(folder, manifest);
  const server = createServer(serveFolder(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const site = `http://127.0.0.1:${server.address().port}/`;
  const served = [];
  server.on("request", ({ url }) => served.push(url.slice(1).split("?")[0]));

  const excel = new FakeExcel();
  excel.functions.register(metadata, namespace);
  const faults = [];
  const visitor = await openContext({ browserArguments, viewport: { width: 360, height: 900 } });
  const page = await visitor.context.newPage();
  page.on("pageerror", (error) => faults.push(error));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  await page.route(
    (url) => url.protocol.startsWith("http") && !url.href.startsWith(site),
    (route) => {
      const url = route.request().url();
      const file = path.join(OFFICE_JS, url.slice(OFFICE_CDN.length).split("?")[0]);
      if (url.startsWith(OFFICE_CDN) && existsSync(file)) {
        if (!/excel-win32/.test(file)) return route.fulfill({ path: file });
        const script = readFileSync(file, "utf8");
        const body = `${spacesResults ? script : script.replace(RESULT_SPACING, "0")}\n;(${extendOfficeJs})(${JSON.stringify(platform)});`;
        return route.fulfill({ body, contentType: "text/javascript; charset=utf-8" });
      }
      faults.push(`The page asked for ${url}`);
      return route.abort();
    },
  );
  await page.exposeFunction("askExcel", async (body, options) => {
    try {
      return await excel.answer(body, options);
    } catch (fault) {
      faults.push(fault);
      return JSON.stringify({ Error: { Code: "GeneralException", Message: fault.message } });
    }
  });
  await page.addInitScript(installWindowExternal, {
    requirementSets: { ...requirementSets, ...sets },
    background,
    address,
  });
  const activity = watchesActivity ? await Activity.watch(page, excel) : undefined;
  await prepare?.(page, excel);

  const host = {
    excel,
    page,
    served,
    faults,
    activity,

    /** Opens the workbook, or closes and reopens it, with a fresh runtime. */
    async reopen() {
      excel.close();
      await page.goto("about:blank");
      excel.onMessage = inBatches((batch) => page.evaluate((text) => window.tellAddIn?.(text), JSON.stringify(batch)));
      await page.goto(site + entry);
      await page.waitForFunction(() => window.panelsheet);
      await eventually(() => assert.equal(excel.functions.isReady, true));
      host.workbook = await proxyWorkbook(page, "panelsheet.workbook");
    },

    /** Waits until a cell's calls have all answered, and returns its spill. */
    settled: (reference) =>
      eventually(() => {
        const spill = excel.shown(reference);
        expect(JSON.stringify(spill[0][0])).not.toMatch(/#BUSY!|% done/);
        return spill;
      }),

    calculate(reference, formula) {
      excel.enter(reference, formula);
      return host.settled(reference);
    },

    role: (kind, name) => page.getByRole(kind, { name, exact: true }),

    /** Waits until the pane has stopped calculating. */
    calm: () =>
      page.waitForFunction(
        () => document.querySelector("[role=tabpanel]") && !document.querySelector("[aria-busy=true], .fui-Spinner"),
      ),

    async close() {
      excel.close();
      const seen = faults.splice(0);
      await visitor.close();
      server.close().closeAllConnections();
      assert.deepEqual(seen, []);
    },
  };
  await host.reopen().catch(async (error) => {
    await host.close();
    throw error;
  });
  return host;
}

/** Messages of one moment go together, as Excel sends them. One that finds the page closed is lost. */
function inBatches(deliver) {
  const waiting = [];
  return (message) => {
    if (waiting.push(message) === 1) setImmediate(() => deliver(waiting.splice(0)).catch(() => {}));
  };
}

module.exports = { BUILT, openExcel };
