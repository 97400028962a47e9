/**
 * The `Workbook` that lives in a browser page, as an object that a test can call. `path` leads to it from `window`,
 * as in "panelsheet.workbook". A listener can't cross into the page, so `watch(event)` counts its calls there.
 */
async function proxyWorkbook(page, path) {
  const handle = await page.evaluateHandle((keys) => keys.reduce((owner, key) => owner[key], window), path.split("."));
  const call = (method, args) => handle.evaluate((book, [name, list]) => book[name](...list), [method, args]);
  const fixed = {
    ...(await handle.evaluate(({ host, hasNativeCharts }) => ({ host, hasNativeCharts }))),
    // Without this, `await` would take the proxy for a promise.
    then: undefined,
    settings: {
      load: (key) => handle.evaluate((book, name) => book.settings.load(name), key),
      save: (key, value) => handle.evaluate((book, pair) => book.settings.save(...pair), [key, value]),
    },
    async watch(event) {
      const watcher = await handle.evaluateHandle((book, name) => {
        const state = { count: 0 };
        state.stop = book[name](() => state.count++);
        return state;
      }, event);
      return { count: () => watcher.evaluate((state) => state.count), stop: () => watcher.evaluate((s) => s.stop()) };
    },
  };
  return new Proxy(fixed, { get: (own, name) => (name in own ? own[name] : (...args) => call(name, args)) });
}

module.exports = { proxyWorkbook };
