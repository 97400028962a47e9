const { openPane } = require("./driver");

let pane, page;
beforeAll(async () => {
  ({ page } = pane = await openPane({ sheets: ["Countries"], viewport: { width: 1000, height: 745 } }));
  await pane.useData("Countries");
});
afterAll(() => pane?.playground.close());

/** Waits until the field with the focus shows, and so does the top of an element that `selector` finds. */
function inViewBesideField(selector) {
  const areSeen = (wanted) => {
    const isSeen = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const depths = [5, Math.min(height - 5, 100)];
      return depths.every((down) => element.contains(document.elementFromPoint(x + width / 2, y + down)));
    };
    return isSeen(document.activeElement) && [...document.querySelectorAll(`#pane ${wanted}`)].some(isSeen);
  };
  return page.waitForFunction(areSeen, selector);
}

/** Runs in the page. Keeps the workers' messages back, so that a preview is slow on any machine. */
function holdWork() {
  const { postMessage } = Worker.prototype;
  const held = [];
  Worker.prototype.postMessage = function (...args) {
    held.push(() => postMessage.apply(this, args));
  };
  window.releaseWork = () => {
    Worker.prototype.postMessage = postMessage;
    for (const send of held) send();
  };
}

const focused = () => page.evaluate(() => document.activeElement.textContent);

test("at 320 × 700, a wizard's preview is in view beside each of its fields", async () => {
  expect(await pane.root.boundingBox()).toMatchObject({ width: 320, height: 700 });
  for (const tab of ["Quantiles", "PSTR", "3. Estimate", "Regression", "Local projections"]) {
    await pane.tab(tab);
    for (const field of await pane.root.getByRole("textbox").all()) {
      await field.focus();
      await inViewBesideField("[data-answer]");
    }
  }
});

test("an error is in view too, and marks its field", async () => {
  await pane.press(/^More options/);
  await pane.fill("Sample", "1700:1710");
  await pane.root.getByRole("alert").waitFor();
  await inViewBesideField("[role=alert]");
  expect(await pane.root.locator("[aria-invalid=true]").inputValue()).toBe("1700:1710");
  expect(await pane.faults()).toEqual([]);
  await pane.fill("Sample", "");
  await pane.calm();
  await pane.press("Chart options");
  await pane.fill("Source note", "Simulated");
  await inViewBesideField("[role=img]");
  await pane.press("Chart options");
});

test("a slow preview shows its progress, and can be cancelled", async () => {
  await pane.answer("Quantiles");
  await pane.calm();
  await page.evaluate(holdWork);
  await pane.fill("Quantiles", "0.2, 0.8");
  await pane.role("progressbar", "Calculating the preview").waitFor();
  await pane.press("Cancel the preview");
  await pane.role("button", "calculate again").waitFor();
  await page.evaluate(() => window.releaseWork());
  await pane.answer("Mean");
  await pane.chart();
});

test("the focus follows the selected tab, skips closed menus, and crosses to the grid by F6", async () => {
  await pane.tab("Data");
  for (const name of ["PSTR", "Local projections"]) {
    await page.keyboard.press("ArrowRight");
    await pane.calm();
    expect(await focused()).toContain(name);
  }
  await page.keyboard.press("F6");
  await page.keyboard.press("ArrowDown");
  await page.waitForFunction(async () => (await window.playground.workbook.selection()).row === 2);
  await page.keyboard.press("F6");
  expect(await focused()).toContain("Local projections");
  await pane.role("button", "Insert").focus();
  await page.keyboard.press("Tab");
  expect(await page.evaluate(() => document.activeElement.getBoundingClientRect().left)).toBeGreaterThanOrEqual(0);
});
