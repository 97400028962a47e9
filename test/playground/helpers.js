/** Records the engine's calls from now on. The result lists those of one function, as `{ cancelled }`. */
async function watchEngine({ page }) {
  await page.evaluate(() => {
    const { engine } = window.playground;
    const run = Object.getPrototypeOf(engine).run.bind(engine);
    window.engineCalls = [];
    engine.run = (name, args, options) => {
      window.engineCalls.push({ name, signal: options?.signal });
      return run(name, args, options);
    };
  });
  return (name) =>
    page.evaluate(
      (wanted) =>
        window.engineCalls
          .filter((call) => call.name === wanted)
          .map(({ signal }) => ({ cancelled: Boolean(signal?.aborted) })),
      name,
    );
}

/** Calls a method of one of Univer's sheets, as its menus would: `onSheet(p, "Data", "insertRows", 0, 2)`. */
function onSheet({ page }, sheet, method, ...args) {
  return page.evaluate(
    ([name, key, values]) => void window.playground.spreadsheet.sheet(name)[key](...values),
    [sheet, method, args],
  );
}

module.exports = { watchEngine, onSheet };
