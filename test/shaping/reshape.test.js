const { compute } = require("../support/evaluate");
const { items } = require("../support/tables");
const { table } = require("./tables");

describe("PANEL.WIDE", () => {
  const oecd = table(
    "area year measure adj value",
    "A 2001 gdp Y 1",
    "A 2001 gdp N 2",
    "B 2001 jobs Y _",
    "A 2002 gdp Y 1,5",
  );

  test("joins several variables' names, and skips notes", () => {
    expect(
      compute("PANEL.WIDE", [["Title"], ...oecd, [], ["Source: x"]], "area, year", "measure, adj", "value"),
    ).toEqual([
      ["area", "year", "gdp Y", "gdp N", "jobs Y"],
      ["A", 2001, 1, 2, null],
      ["B", 2001, null, null, null],
      ["A", 2002, 1.5, null, null],
    ]);
  });

  test("names what tells two rows apart, which exclude can then remove", () => {
    expect(() => compute("PANEL.WIDE", oecd, "area, year", "measure", "value")).toThrow(
      /rows 2 and 3.*"adj" \("Y" and "N"\)/,
    );
    expect(compute("PANEL.WIDE", oecd, "area, year", "measure", "value", "exclude", "adj = 'N' or area = 'B'")).toEqual(
      table("area year gdp", "A 2001 1", "A 2002 1.5"),
    );
  });

  test("takes values that are text, and refuses a word among numbers", () => {
    expect(compute("PANEL.WIDE", table("id k v", "a region North", "b region South"), "id", "k", "v")).toEqual(
      table("id region", "a North", "b South"),
    );
    expect(() => compute("PANEL.WIDE", table("id k v", "a x 1", "b x oops", "c x 2"), "id", "k", "v")).toThrow(
      /"oops" in row 3/,
    );
  });
});

describe("a packed header", () => {
  const eurostat = table(
    "unit,na_item,geo\\time 2002 2001",
    "PC,GDP,AT 2 1",
    "PC,DEBT,AT 4 :",
    "EUR,GDP,AT 9 9",
    "PC,GDP,NA 6 5",
  );

  test("offers its names to PANEL.LONG", () => {
    expect(compute("PANEL.LONG", eurostat, "geo", "na_item", "exclude", "unit = 'EUR'")).toEqual(
      table("geo Time GDP DEBT", "AT 2001 1 _", "AT 2002 2 4", "NA 2001 5 _", "NA 2002 6 _"),
    );
    expect(() => compute("PANEL.LONG", eurostat, "geo", "na_item")).toThrow(/differ in "unit" \("PC" and "EUR"\)/);
  });

  test("offers them to PANEL.WIDE", () => {
    expect(compute("PANEL.WIDE", eurostat, "geo", "na_item, unit", "2002")).toEqual([
      ["geo", "GDP PC", "DEBT PC", "GDP EUR"],
      ["AT", 2, 4, 9],
      ["NA", 6, null, null],
    ]);
  });

  test("is still a header itself", () => {
    expect(compute("PANEL.LONG", eurostat, eurostat[0][0])[1]).toEqual(["PC,GDP,AT", 2001, 1]);
  });
});

describe("PANEL.STACK", () => {
  const byUnit = table("year A status B C", "2002 1 final 3 _", "2001 2 final .. _", "Total 3 _ 3 _");

  test("keeps the order of the rows and a unit without figures, and passes over text", () => {
    expect(compute("PANEL.STACK", byUnit, "year")).toEqual(
      table("Unit year Value", "A 2002 1", "A 2001 2", "B 2002 3", "B 2001 _", "C 2002 _", "C 2001 _"),
    );
    expect(items(compute("PANEL.STACK", byUnit, "year", "show", "summary"))["Columns passed over"]).toBe("status");
  });

  test("takes some columns and rows", () => {
    expect(compute("PANEL.STACK", byUnit, "year", "columns", "B, A", "exclude", "year < 2002", "name", "gdp")).toEqual(
      table("Unit year gdp", "B 2002 3", "A 2002 1"),
    );
  });

  test("refuses a unit or a period that is there twice", () => {
    expect(() => compute("PANEL.STACK", table("year A a", "2001 1 2"), "year")).toThrow(/Columns 2 and 3/);
    expect(() => compute("PANEL.STACK", table("year A", "2001 1", "2001 2"), "year")).toThrow(/two rows for 2001/);
  });

  test("is where PANEL.LONG points", () => {
    expect(() => compute("PANEL.LONG", byUnit, "year")).toThrow(/PANEL\.STACK/);
  });
});
