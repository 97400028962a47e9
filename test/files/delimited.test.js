const fc = require("fast-check");
const { readWorkbookFile } = require("../../workbook/files/read-file");
const { toCsv } = require("../../workbook/files/write-csv");

const read = (text, format) => readWorkbookFile("data.csv", new TextEncoder().encode(text), format)[0].rows;

describe("layout", () => {
  const ROWS = [
    ["firm", "year", "sales"],
    ["A, Inc.", 2001, 1234.5],
    ["B", 2002, -0.25],
  ];

  test.each([
    ["commas", 'firm,year,sales\n"A, Inc.",2001,1234.5\nB,2002,-.25'],
    ["tabs", "firm\tyear\tsales\r\nA, Inc.\t2001\t1234.5\r\nB\t2002\t-2.5E-01\r\n"],
    ["semicolons and decimal commas", "firm;year;sales\rA, Inc.;2001;1.234,5\rB;2002;-0,25\r"],
    ["bars", "firm|year|sales\r\r\nA, Inc.|2001|1 234.5\r\r\nB|2002|-0.25\r\r\n"],
    ["a sep= line", "sep=:\nfirm:year:sales\nA, Inc.:2001:1234.5\r\nB:2002:-0.25\n\n\n"],
    ["spaces after separators", 'firm, year, sales\n "A, Inc." , 2001, "1,234.5"\nB, 2002, -0.25\n'],
    ["trailing separators", 'firm,year,sales,\n"A, Inc.",2001,1234.5,\nB,2002,-0.25,\n,,,\n'],
  ])("%s", (_, text) => expect(read(text)).toEqual(ROWS));

  test("titles and footnotes stay where they are, and don't sway the separator", () => {
    expect(read("Sales, by year\nSource: us, mostly\n\nyear;x\n2001;1,5\n2002;2,5\n2003;3\nNote: a, b, c\n")).toEqual([
      ["Sales, by year", null],
      ["Source: us, mostly", null],
      [null, null],
      ["year", "x"],
      [2001, 1.5],
      [2002, 2.5],
      [2003, 3],
      ["Note: a, b, c", null],
    ]);
  });

  test("semicolons inside a comma-separated file's text are text", () => {
    expect(read("tags,x\na;b;c,1\nd;e;f,2\n")[1]).toEqual(["a;b;c", 1]);
  });

  test("one column of decimal commas isn't two columns", () => {
    expect(read("x\n1,5\n\n2,25\n").flat()).toEqual(["x", 1.5, null, 2.25]);
  });

  test("a header of years may follow a short title", () => {
    expect(read("Source,WDI\ncountry,code,2001,2002,2003\nChad,TCD,1,2,3\n")[1]).toHaveLength(5);
  });

  test("a given separator overrides the guess", () => {
    expect(read("a b\n1 2\n", { separator: " " })[1]).toEqual([1, 2]);
  });

  test.each([
    ["an unquoted thousands comma", "a,b,c\n1,2,3\n4,1,234.5,6\n7,8,9\n", /Row 3 has more fields.*"4,1,234.5,6"/],
    ["an unquoted comma in a name", "country,x\nChad,1\nKorea, Rep.,2\nPeru,3\n", /Row 3 has more fields/],
    ["decimal commas amid commas", "a,b\n1,5,2,5\n3,5,4,5\n", /Row 2 has more fields/],
    ["row names without a header", 'a,b\n"1",10,20\n"2",30,40\n', /Row 2 has more fields.*Name every column/],
    ["an open quotation mark", 'sep=,\na,b\n1,2\n"x,3\n4,5\n', /Row 4 has a quotation mark/],
  ])("%s would shift cells, and is refused", (_, text, message) => expect(() => read(text)).toThrow(message));
});

describe("numbers", () => {
  /** The cells that one column's fields become, beside a column of `other`. */
  const column = (fields, separator, other = "1") =>
    read(["x", ...fields].map((field, at) => `"${field}"${separator}"${at ? other : "y"}"`).join("\n"))
      .slice(1)
      .map(([cell]) => cell);

  test.each([
    [["1.234", "5.678"], ",", "1", [1.234, 5.678]],
    [["1.234", "1.234,5"], ";", "1", [1234, 1234.5]],
    [["1.234", "2,5"], ",", "1", [1234, 2.5]],
    [["1,234", "0,125"], ";", "1", [1.234, 0.125]],
    [["1,234", "999"], ";", "2,5", [1.234, 999]],
    [["1.234", "999"], ";", "2,5", [1234, 999]],
    [["1,234", "999"], ",", "2.5", [1234, 999]],
    [["1e+05", "NA", "TRUE", "#DIV/0!"], ",", "1", [100000, "NA", true, { error: "#DIV/0!" }]],
    [["2001.00", "2001.25", "2001.50"], ",", "1", [2001, 2001.25, 2001.5]],
  ])("%j, separated by %j from %j, are plain", (fields, separator, other, cells) => {
    expect(column(fields, separator, other)).toEqual(cells);
  });

  test.each([
    ["either mark fits", ["1,234", "5,678"], ",", "1"],
    ["either mark fits", ["1.234", "5.678"], ";", "1"],
    ["another column may be a list", ["1.234", "5.678"], ",", "1,2"],
    ["the marks conflict", ["1.5", "2,5"], ";", "1"],
    ["the marks conflict", ["1.234", "1,234"], ",", "2.5"],
    ["a percentage has its say", ["1.234", "2,5%"], ",", "1"],
    ["October isn't January", ["2001.1", "2001.9", "2001.10"], ",", "1"],
    ["they are months", ["2001.09", "2001.10", "2001.11"], ",", "1"],
    ["they are two codes", ["3.1", "3.10"], ",", "1"],
    ["they are two codes", ["007", "7"], ",", "1"],
    ["they are two codes", ["1E5", "10E4"], ",", "1"],
    ["a double would merge them", ["12345678901234567", "12345678901234568"], ",", "1"],
    ["they are dates", ["31.03.2001", "30.06.2001"], ";", "2,5"],
    ["no sheet takes them for numbers", ["0x1F", "Infinity", "1e+999"], ",", "1"],
  ])("%s: %j stay text", (_, fields, separator, other) => expect(column(fields, separator, other)).toEqual(fields));
});

describe("writing", () => {
  test("gives numbers in full, #N/A for a missing one, and quotes where needed", () => {
    const table = [
      ["a, b", 'say "x"', "Note"],
      [-1 / 3, null, ""],
      [1e-300, true, "two\nlines"],
    ];
    expect(toCsv(table)).toBe('"a, b","say ""x""",Note\n-0.3333333333333333,#N/A,\n1e-300,TRUE,"two\nlines"\n');
  });

  test.each(["=1+1", "+1", "-1+1", "@SUM(1)", " =1", "\t=1", "a;=1+1", "a\n=1+1", 'a;"=1+1', "＝1"])(
    "the text %j can't start a formula, whichever separator Excel expects",
    (text) => {
      for (const field of toCsv([[text, 1]]).split(/[,;\t\n]/)) expect(field).not.toMatch(/^"*\s*[=+\-@＝]/);
    },
  );

  test("a name that could start a formula comes back from a pipe as it was, and so do its own apostrophes", () => {
    const name = fc
      .string({ unit: fc.constantFrom(..."+-=@'\";\t\n a"), minLength: 1 })
      .map((text) => `${text}z`.trim());
    const holds = (header, unit) => {
      const table = [
        [header, "x"],
        [unit, 1],
        ["+65 years", 2],
        ["'s-Hertogenbosch", 3],
      ];
      expect(read(toCsv(table), { separator: "," })).toEqual(table);
    };
    fc.assert(fc.property(name, name, holds), { seed: 1, numRuns: 300 });
  });

  test("any table of numbers and names is read back as it was", () => {
    const name = fc.stringMatching(/^[A-D][a-z ,;"é\n]{0,8}[a-z]$/);
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => !Object.is(x, -0));
    const fraction = number.filter((x) => Math.abs(x) < 1e15 || Math.abs(x) >= 1e21);
    const body = fc.array(fc.tuple(name, fraction, fc.integer()), { minLength: 1 });
    const holds = (rows) => {
      const table = [["name", "x", "n"], ...rows];
      expect(read(toCsv(table))).toEqual(table);
    };
    fc.assert(fc.property(body, holds), { seed: 1, numRuns: 300 });
  });
});

test("any bytes give a rectangle or an input error", () => {
  const likely = fc.constantFrom(...Buffer.from('01.,;"\t\n\r -e'), 0, 0xc3, 0xff);
  const holds = (bytes) => {
    let rows;
    try {
      [{ rows }] = readWorkbookFile("data.csv", Uint8Array.from(bytes));
    } catch (error) {
      return error.name === "InputError";
    }
    return rows.every((row) => row.length === rows[0].length && !row.some(Number.isNaN));
  };
  fc.assert(fc.property(fc.array(fc.oneof(likely, likely, fc.nat(255)), { size: "medium" }), holds), {
    seed: 1,
    numRuns: 500,
  });
});
