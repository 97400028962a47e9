const { crc32 } = require("node:zlib");
const { axeViolations } = require("../support/axe");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { serveCharts } = require("./support/chart-page");
const { SOURCES } = require("./support/sources");

const AWKWARD_NAMES = ["<img src=x onerror=alert(1)>", "<b>x</b>", "%{x}", "$a$", "=1+1", 'a"b', "R&D; &lt;"];

let site;
let pane;
beforeAll(async () => {
  site = await serveCharts();
  pane = await site.open();
});
afterAll(() => site?.close());
afterEach(() => {
  expect(pane.errors.splice(0)).toEqual([]);
  expect(pane.requests.filter((url) => !url.startsWith(site.url) && !/^(blob|data):/.test(url))).toEqual([]);
});

const button = (name) => pane.page.getByRole("button", { name });
const field = (label, group) =>
  (group ? pane.page.getByRole("group", { name: group }) : pane.page).getByLabel(label, { exact: true });
const visible = (texts) => texts.map((text) => text.replaceAll("\u200b", ""));
const shows = (selector, texts) => eventually(async () => expect(await pane.texts(selector)).toEqual(texts));

async function violations() {
  await pane.drawn();
  return axeViolations(pane.page, "main");
}

/** The text of an SVG file, which must be well-formed. */
function textsOfSvg(bytes) {
  return pane.page.evaluate((source) => {
    const file = new DOMParser().parseFromString(source, "image/svg+xml");
    if (file.querySelector("parsererror, img, script")) throw new Error("The file is malformed, or holds markup.");
    return [...file.querySelectorAll("text")].map((text) => text.textContent);
  }, bytes.toString());
}

/** The labels that stick out of the drawing, or run into another. */
function crowdedLabels() {
  return pane.chart.evaluate((chart) => {
    const frame = chart.getBoundingClientRect();
    const labels = [...chart.querySelectorAll("text")]
      .filter((text) => text.textContent.trim() !== "")
      .map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
    // A line of text's box is some pixels taller than its letters.
    const meet = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 4 < b.bottom && b.top + 4 < a.bottom;
    const isOut = (box) => box.left < frame.left - 1 || box.right > frame.right + 1 || box.bottom > frame.bottom + 1;
    return labels
      .filter(({ box }) => isOut(box) || labels.some((other) => other.box !== box && meet(box, other.box)))
      .map(({ text }) => text);
  });
}

test("Plotly loads only when a chart needs it, and its 3D half only for a surface", async () => {
  const scripts = () => pane.requests.filter((url) => url.endsWith(".js")).length;
  expect(scripts()).toBe(1);
  await pane.show(SOURCES.irf());
  const flat = scripts();
  await pane.show(SOURCES.target());
  expect(scripts()).toBe(flat + 1);
});

test.each(Object.keys(SOURCES))("%s is drawn in 320 px, with no label cut off or overlapping", async (name) => {
  await pane.show(SOURCES[name]());
  expect(await pane.chart.locator(".trace, canvas").count()).toBeGreaterThan(0);
  expect(await crowdedLabels()).toEqual([]);
  expect(await pane.page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
});

test.each([false, true])("the chart and its options have no axe violations (dark: %s)", async (dark) => {
  await pane.show(SOURCES.states(), { dark, style: { y: { log: true, min: -1 } } });
  await button("Chart options").click();
  expect(await violations()).toEqual([]);
  expect(await pane.chart.getAttribute("aria-label")).toMatch(
    /^Responses\. Response against Horizon.*unemp, high: lowest/,
  );
  const ink = await pane.chart.locator(".gtitle").evaluate((title) => getComputedStyle(title).fill);
  expect(ink).toBe(dark ? "rgb(240, 240, 240)" : "rgb(31, 31, 31)");
});

test("the options can be set by keyboard, and reset", async () => {
  await pane.show(SOURCES.bands());
  await button("Chart options").focus();
  for (const key of ["Enter", "Tab", "Tab", "Tab"]) await pane.page.keyboard.press(key);
  await pane.page.keyboard.type("Output");
  await field("Date format").selectOption("monthName");
  await field("From", "Horizontal axis").pressSequentially("2001Q1");
  await field("To", "Horizontal axis").pressSequentially("2002-06");
  await field("From", "Vertical axis").pressSequentially("-0.5");
  await field("Legend").selectOption("none");

  expect(await pane.style()).toMatchObject({ title: "Output", x: { min: Date.UTC(2001, 0) }, y: { min: -0.5 } });
  await shows(".gtitle", ["Output"]);
  await shows(".xtick text", ["Jan 2001", "Jul 2001", "Jan 2002"]);
  await shows(".legendtext", []);

  await button("Reset the options").click();
  await shows(".legendtext", ["P5", "P50", "P95"]);
  expect(await field("From", "Vertical axis").inputValue()).toBe("");
});

test("a limit that can't be used says why", async () => {
  await pane.show(SOURCES.profile());
  await button("Chart options").click();
  await field("From", "Vertical axis").fill("1,5");
  await pane.page.getByText("Type a number").waitFor();
  await field("From", "Vertical axis").fill("5");
  await field("To", "Vertical axis").fill("1");
  await pane.page.getByText("from less to more").waitFor();
  await field("To", "Vertical axis").fill("500");
  await field("Log scale", "Vertical axis").check();
  await shows(".ytick text", ["5", "10", "20", "50", "100", "200", "500"]);
});

test("exports are 6.5 inches wide and white, even from the dark theme", async () => {
  await pane.show(SOURCES.coefficients(), { dark: true });
  await field("Chart").selectOption("p-values");
  const png = await pane.save("PNG");
  expect([png.name, png.bytes.readUInt32BE(16)]).toEqual(["p-values-along-q.png", 6.5 * 300]);
  const svg = await pane.save("SVG");
  expect(svg.bytes.toString()).toMatch(/^<svg[^>]* width="624".*?<rect[^>]*fill: rgb\(255, 255, 255\)/);
  expect(await textsOfSvg(svg.bytes)).toEqual(expect.arrayContaining(["p-values along q", "cashflow"]));
});

test.each(AWKWARD_NAMES)("%s stays text in titles, legends, hovers and exports", async (name) => {
  const table = [
    ["Unit", "Time", "Weight"],
    ...[name, "b"].flatMap((unit, i) => [1, 2, 3].map((t) => [unit, t, 0.5 + i / 2])),
  ];
  await pane.show({ formula: "LP.PANEL", table }, { style: { title: name, x: { label: name } } });
  const count = (texts) => visible(texts).filter((text) => text === name).length;
  expect(count(await pane.texts())).toBe(3);
  expect(count(await textsOfSvg((await pane.save("SVG")).bytes))).toBe(3);

  await pane.chart.locator(".nsewdrag").hover({ force: true });
  await eventually(async () => expect(visible(await pane.texts(".hovertext"))).toEqual([`${name}2: 0.5 `]));
});

test("a figure is finished in its options, and is exported at its size with the user's texts as text", async () => {
  const [panel, entry, band, note] = AWKWARD_NAMES;
  await pane.show(SOURCES.twoBands());
  await button("Chart options").click();
  await field("diff(tbilrate) → unemp").fill(panel);
  await field("Estimate").fill(entry);
  await field("68% band").fill(band);
  await field("Source note").fill(note);
  await field("Colour of Estimate").fill("#aa2222");
  await field("Width (inches)").fill("40");
  await pane.page.getByText("Type a number from 1.5 to 13.").waitFor();
  await field("Width (inches)").fill("5");
  await field("Height (inches)").fill("3");
  await shows(".legendtext", [entry, band, "90% band"]);

  const { bytes: svg } = await pane.save("SVG");
  expect(visible(await textsOfSvg(svg))).toEqual(expect.arrayContaining([panel, entry, band, note]));
  expect(svg.toString()).toContain("stroke: rgb(170, 34, 34)");
  const { bytes: png } = await pane.save("PNG");
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([5 * 300, 3 * 300]);
  // The chunk that states the density, in dots per metre, and its checksum.
  const at = png.indexOf("pHYs");
  expect([png.readUInt32BE(at + 4), png.readUInt32BE(at + 13)]).toEqual([
    Math.round(300 / 0.0254),
    crc32(png.subarray(at, at + 13)),
  ]);

  await field("Bands").selectOption("None");
  await shows(".legendtext", []);
});

test("a surface turns by mouse and by button, and is exported as it was turned", async () => {
  // Without a graphics card, a picture of the usual size takes ten seconds.
  await pane.show(SOURCES.response("terms", "cashflow"), { style: { width: 2.5, height: 2 } });
  const before = await pane.save("PNG");
  const { x, y, width, height } = await pane.chart.boundingBox();
  await pane.page.mouse.move(x + width / 2, y + height / 2);
  await pane.page.mouse.down();
  await pane.page.mouse.move(x + width / 2 + 60, y + height / 2, { steps: 4 });
  await pane.page.mouse.up();
  await eventually(async () => expect(await pane.style()).toHaveProperty("eye"));

  const { eye } = await pane.style();
  await button("Turn left").press("Enter");
  const turned = (await pane.style()).eye;
  const cosine = (eye.x * turned.x + eye.y * turned.y) / (eye.x ** 2 + eye.y ** 2);
  expect(cosine).toBeCloseTo(Math.cos(Math.PI / 6));
  expect((await pane.save("PNG")).bytes.equals(before.bytes)).toBe(false);
  expect(await violations()).toEqual([]);
});

test("without WebGL, a surface is a contour plot", async () => {
  const plain = await site.open(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.includes("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  });
  await plain.show(SOURCES.target());
  await plain.page.getByText("no WebGL").waitFor();
  expect(await plain.chart.locator(".contourfill path").count()).toBeGreaterThan(5);
  expect((await plain.save("SVG")).bytes.toString()).toContain("contourfill");
  expect(plain.errors).toEqual([]);
  await plain.page.close();
});

test("100,000 rows are drawn with a few thousand marks", async () => {
  const rows = Array.from({ length: 100_000 }, (_, i) => [
    i % 1000,
    1 + Math.floor(i / 1000),
    Math.sin(i),
    Math.cos(i * i),
  ]);
  await pane.show({ formula: "PANEL.REGRESS", table: [["Unit", "Time", "Fitted", "Residual"], ...rows] });
  const marks = await pane.chart.locator(".point").count();
  expect(marks).toBeGreaterThan(1000);
  expect(marks).toBeLessThanOrEqual(4000);
});

test("horizons beyond the data are left empty", async () => {
  const short = example("us_macro").slice(0, 16);
  const table = compute("LP.SHOCK", short, "unemp", "tbilrate", "lags", 1, "horizon", 16);
  await pane.show({ formula: "LP.SHOCK", table });
  const line = await pane.chart.locator(".js-line").last().boundingBox();
  const plot = await pane.chart.locator(".nsewdrag").boundingBox();
  const lastEstimated = table.findLast((row) => typeof row[3] === "number")[2];
  expect(lastEstimated).toBeLessThan(16);
  expect(line.width / plot.width).toBeCloseTo(lastEstimated / 16, 1);
});
