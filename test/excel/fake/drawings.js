const { check, found } = require("./errors");
const { between, boolean, color, font, oneOf, settable, text } = require("./settable");

const CHART_TYPES = ["Line", "LineMarkers", "XYScatter", "XYScatterLines", "XYScatterLinesNoMarkers", "AreaStacked"];
const ONE_PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8/5+hHgAHggJ/PchI7wAAAABJRU5ErkJggg==";
const points = between(0, 1e7);
/** Excel would take any other for a formula. */
const label = (value) => text(value) && !value.startsWith("=");

const line = () =>
  settable({
    Color: color,
    Weight: (weight) => Number.isInteger(weight) && between(1, 100)(weight),
    LineStyle: oneOf("None", "Continuous", "Dash", "DashDot", "Dot"),
  });
const title = () => settable({ Visible: boolean, Text: label }, { Format: { Font: font() } });

function axis(isNumeric) {
  const end = (value) => value === "" || Number.isFinite(value);
  const scale = { Minimum: end, Maximum: end, ScaleType: oneOf("Linear", "Logarithmic") };
  const refused = Object.fromEntries(Object.keys(scale).map((name) => [name, () => false]));
  return settable(
    {
      TickLabelPosition: oneOf("NextToAxis", "High", "Low", "None"),
      NumberFormat: text,
      LinkNumberFormat: boolean,
      ...(isNumeric ? scale : refused),
    },
    { Title: title(), Format: { Font: font(), Line: line() }, MajorGridlines: settable({ Visible: boolean }) },
  );
}

const removeFrom = (list, item) => void list.splice(list.indexOf(item), 1);

class Drawing {
  constructor(list, name) {
    settable({ Name: text, Left: points, Top: points, Width: points, Height: points }, this);
    Object.assign(this, { Name: name, Left: 0, Top: 0, Width: 360, Height: 216, Delete: () => removeFrom(list, this) });
    list.push(this);
  }
}

class Picture extends Drawing {
  Type = "Image";

  constructor(sheet, base64) {
    check(Buffer.from(base64, "base64").subarray(1, 4).toString() === "PNG", "The image is no PNG.");
    super(sheet.shapes, `Picture ${sheet.shapes.length + 1}`);
    this.base64 = base64;
    settable({ LockAspectRatio: boolean, AltTextDescription: (value) => typeof value === "string" }, this);
  }

  GetAsImage(format) {
    check(format === "PNG", "Only PNG is asked for.");
    return this.base64;
  }
}

class Series {
  Format = { Line: line() };

  constructor(list, name) {
    const marker = { MarkerSize: between(2, 72), MarkerBackgroundColor: color, MarkerForegroundColor: color };
    settable({ Name: label, MarkerStyle: oneOf("None", "Circle", "Square"), ...marker }, this);
    Object.assign(this, { Name: name, Delete: () => removeFrom(list, this) });
    check(list.push(this) <= 255, "A chart holds at most 255 series.");
  }

  SetValues(range) {
    this.y = vectorOf(range);
  }

  SetXAxisValues(range) {
    this.x = vectorOf(range);
  }
}

function vectorOf({ sheet, extent }) {
  check(extent.rows === 1 || extent.columns === 1, "A series takes one row or one column.");
  return { sheet, ...extent };
}

let chartsMade = 0;

class Chart extends Drawing {
  Id = `{chart ${++chartsMade}}`;
  series = [];
  Title = title();

  constructor(sheet, type) {
    check(CHART_TYPES.includes(type), `There is no chart type ${type}.`);
    super(sheet.charts, `Chart ${sheet.charts.length + 1}`);
    this.type = type;
    settable({ PlotVisibleOnly: boolean, DisplayBlanksAs: oneOf("NotPlotted", "Zero", "Interplotted") }, this);
    this.Axes = { CategoryAxis: axis(type.startsWith("XY")), ValueAxis: axis(true) };
    const seriesAt = (index) => found(this.series[index], `Series ${index}`);
    this.Series = { items: this.series, Add: (name) => new Series(this.series, name), GetItemAt: seriesAt };
    const entryAt = (index) => {
      check(this.Legend.Visible, "A hidden legend has no entries.");
      return (seriesAt(index).legendEntry ??= settable({ Visible: boolean }));
    };
    this.Legend = settable(
      { Visible: boolean, Position: oneOf("Top", "Bottom", "Left", "Right") },
      { Format: { Font: font() }, LegendEntries: { GetItemAt: entryAt } },
    );
  }

  GetImage(width, height) {
    check([width, height].every(Number.isInteger), "An image has a whole number of pixels.");
    return ONE_PIXEL;
  }
}

function addChart(sheet, type, source, seriesBy) {
  check(seriesBy === "Columns", "Excel guesses wrongly unless it is told how the series lie.");
  const chart = new Chart(sheet, type);
  chart.Series.Add("Series1").SetValues(source);
  return chart;
}

module.exports = { Chart, Picture, addChart };
