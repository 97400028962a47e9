const { periodDates } = require("../../src/data/shaping/period-dates");
const { serial, range, read, series, valuesOf, factsOf, refusal } = require("./sheets");

const two = (number) => String(number).padStart(2, "0");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const short = (month) => MONTHS[month - 1].slice(0, 3);
const lastDay = (year, month) => new Date(Date.UTC(year, month, 0)).getUTCDate();
const isWeekend = (day) => day % 7 < 2;
const workingDay = (day, direction) => (isWeekend(day) ? workingDay(day + direction, direction) : day);
const iso = (day) => new Date((day - 25569) * 864e5).toISOString().slice(0, 10);

/** Forty periods without the eighth, newest first. */
const PERIODS = range(40).filter((period) => period !== 7);

function expectAxis(cellOf, frequency, first) {
  const dataset = series(PERIODS.toReversed().map(cellOf));
  expect([...dataset.index.period]).toEqual(PERIODS);
  expect(valuesOf(dataset)).toEqual(range(39).toReversed());
  expect(factsOf(dataset).Frequency).toBe(frequency);
  expect(dataset.periodName(0)).toBe(first);
  expect(dataset.notes().map(({ text }) => text)).toEqual([]);
  // A range that lists the data's own cells picks those rows.
  const mask = dataset.sampleMask([cellOf(1), cellOf(4), cellOf(9)]);
  expect(PERIODS.filter((_, row) => mask[row])).toEqual([1, 4, 9]);
}

const named = (spellings) => spellings.map((spell) => [String(spell).replace(/^.*?=>\s*/, ""), spell]);

test.each(
  named([
    (y) => y,
    (y) => ` ${y} `,
    (y) => (y % 2 ? y : String(y)),
    (y) => `${y} [YR${y}]`,
    (y) => `YR${y}`,
    (y) => `FY${y}`,
    (y) => `FY ${two(y % 100)}`,
    (y) => `${y}/${two((y + 1) % 100)}`,
    (y) => `${y}-${two((y + 1) % 100)}`,
    (y) => `${y}–${y + 1}`,
    (y) => (y > 2017 ? `${y}e` : y === 2017 ? `${y}*` : y),
    (y) => serial(y, 1, 1),
    (y) => serial(y, 7, 1),
    (y) => serial(y, 12, 31),
    (y) => workingDay(serial(y, 12, 31), -1),
    (y) => workingDay(serial(y, 1, 2), 1),
    (y) => y * 10000 + 1231,
    (y) => `31.12.${y}`,
    (y) => `1/1/${y}`,
  ]),
)("years as %s", (_, spell) => expectAxis((period) => spell(1981 + period), "annual", "1981"));

test.each(
  named([
    (y, q) => `${y}Q${q}`,
    (y, q) => `${y}-Q${q}`,
    (y, q) => `${y} q${q}`,
    (y, q) => `Q${q} ${y}`,
    (y, q) => `Q${q}-${y}`,
    (y, q) => `Q${q}'${two(y % 100)}`,
    (y, q) => `${q}Q${two(y % 100)}`,
    (y, q) => `${y} Quarter ${q}`,
    (y, q) => `${y}-T${q}`,
    (y, q) => `${y} ${["I", "II", "III", "IV"][q - 1]}`,
    (y, q) => `${y}Q${q} [YR${y}Q${q}]`,
    (y, q) => `${y}:${q}`,
    (y, q) => `${y}:0${q}`,
    (y, q) => y * 10 + q,
    (y, q) => y + (q - 1) / 4,
    (y, q) => y + (q - 0.5) / 4,
    (y, q) => y + q / 10,
    (y, q) => serial(y, 3 * q - 2, 1),
    (y, q) => serial(y, 3 * q - 1, 15),
    (y, q) => serial(y, 3 * q + 1, 0),
    (y, q) => workingDay(serial(y, 3 * q + 1, 0), -1),
    (y, q) => `1/${3 * q - 2}/${y}`,
    (y, q) => `${3 * q - 2}/1/${y}`,
  ]),
)("quarters as %s", (_, spell) =>
  expectAxis((period) => spell(1995 + Math.floor(period / 4), (period % 4) + 1), "quarterly", "1995Q1"),
);

test.each(
  named([
    (y, m) => `${y}M${two(m)}`,
    (y, m) => `${y}m${m}`,
    (y, m) => `${y}-M${two(m)}`,
    (y, m) => `${y}-${two(m)}`,
    (y, m) => `${y}/${m}`,
    (y, m) => `${y}:${m}`,
    (y, m) => `${two(m)}/${y}`,
    (y, m) => `${short(m)} ${y}`,
    (y, m) => `${short(m)}-${two(y % 100)}`,
    (y, m) => `${MONTHS[m - 1]}, ${y}`,
    (y, m) => `${y} ${short(m).toUpperCase()}`,
    (y, m) => `${"janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.".split(" ")[m - 1]} ${y}`,
    (y, m) => `${y}年${m}月`,
    (y, m) => y * 100 + m,
    (y, m) => String(y * 100 + m),
    (y, m) => y + (m - 1) / 12,
    (y, m) => Number((y + (m - 1) / 12).toFixed(2)),
    (y, m) => Number((y + (m - 0.5) / 12).toFixed(3)),
    (y, m) => y + m / 100,
    (y, m) => y * 10000 + m * 100 + lastDay(y, m),
    (y, m) => serial(y, m, 1),
    (y, m) => serial(y, m, 15),
    (y, m) => serial(y, m + 1, 0),
    (y, m) => serial(y, m + 1, 0) + 0.999,
    (y, m) => workingDay(serial(y, m + 1, 0), -1),
    (y, m) => (m % 2 ? serial(y, m, 1) : `${short(m)} ${y}`),
    (y, m) => `${y}-${two(m)}-${lastDay(y, m)}`,
    (y, m) => `${y}-${two(m)}-01T00:00:00.000Z`,
    (y, m) => `${lastDay(y, m)}.${two(m)}.${y}`,
    (y, m) => `${m}/${lastDay(y, m)}/${y}`,
    (y, m) => `${m}/1/${y} 0:00`,
    (y, m) => `01/${two(m)}/${y}`,
    (y, m) => `01/${two(m)}/${two(y % 100)}`,
    (y, m) => `01${short(m).toLowerCase()}${y}`,
    (y, m) => `${short(m)} ${lastDay(y, m)}, ${y}`,
  ]),
)("months as %s", (_, spell) =>
  expectAxis((period) => spell(1999 + Math.floor(period / 12), (period % 12) + 1), "monthly", "1999M1"),
);

describe("other steps", () => {
  const friday = serial(2001, 11, 2);
  test.each([
    ["steps of 1", "1", (p) => p + 1],
    ["steps of 1", "-5", (p) => p - 5],
    ["steps of 1", "1", (p) => `Wave ${p + 1}`],
    ["steps of 30", "0", (p) => 30 * p],
    ["steps of 0.1", "0", (p) => p / 10],
    ["every 5 years", "1800", (p) => 1800 + 5 * p],
    ["every 30 years", "1000", (p) => 1000 + 30 * p],
    ["every 5 years", "1800", (p) => `${1800 + 5 * p}-${1804 + 5 * p}`],
    ["half-yearly", "2001H1", (p) => `${2001 + Math.floor(p / 2)}H${(p % 2) + 1}`],
    ["half-yearly", "2001Q2", (p) => serial(2001, 7 + 6 * p, 0)],
    ["monthly", "1900M4", (p) => serial(1900, 4 + p, 1)],
    ["weekly", "2001-11-02", (p) => friday + 7 * p],
    ["weekly", "2001-11-02", (p) => friday + 7 * p - (p === 3 ? 1 : 0)],
    ["weekly", "2001-01-01", (p) => `2001-W${two(p + 1)}`],
    ["every 2 weeks", "2001-11-02", (p) => friday + 14 * p],
    ["daily", "2001-11-02", (p) => friday + p],
    ["daily", "2001-11-02", (p) => iso(friday + p)],
    ["daily", "2001-11-02", (p) => Number(iso(friday + p).replaceAll("-", ""))],
  ])("%s from %s", (frequency, first, cellOf) => expectAxis(cellOf, frequency, first));
});

describe("working days", () => {
  const weekdays = range(120)
    .map((day) => serial(2021, 1, 4) + day)
    .filter((day) => !isWeekend(day));
  const withHolidays = weekdays.filter((_, i) => i !== 10 && i !== 44 && i !== 45);

  test.each([[(day) => day], [iso]])("weekends and holidays are not gaps", (spell) => {
    const dataset = series(withHolidays.map(spell));
    expect([...dataset.index.period]).toEqual(range(withHolidays.length));
    expect(factsOf(dataset)).toMatchObject({ Frequency: "daily (working days)", "Holidays, not counted as gaps": 3 });
  });

  test("a missing month is a gap", () => {
    const kept = range(weekdays.length).filter((i) => i < 20 || i >= 40);
    expect([...series(kept.map((i) => weekdays[i])).index.period]).toEqual(kept);
  });

  test("a day that only one unit lacks is a gap", () => {
    const rows = ["a", "b"].flatMap((unit) => weekdays.slice(0, 8).map((day, i) => [unit, day, i]));
    const dataset = read([["u", "t", "x"], ...rows.filter((_, i) => i !== 10)], { unit: "u", time: "t" });
    expect(valuesOf(dataset, "lag(x)").slice(8)).toEqual([null, 0, null, 3, 4, 5, 6]);
  });

  test("a week from Sunday to Thursday", () => {
    expect([...series(weekdays.map((day) => day - 1)).index.period]).toEqual(range(weekdays.length));
  });

  test("numbers under 3,000 are never daily dates", () => {
    const counts = range(40).filter((count) => !isWeekend(count));
    expect([...series(counts).index.period]).toEqual(counts.map((count) => count - 2));
  });
});

describe("dates that differ between units", () => {
  const panel = (cellOf) =>
    read([["u", "t", "x"], ...[0, 1].flatMap((unit) => range(5).map((p) => [unit, cellOf(unit, p), p]))], {
      unit: "u",
      time: "t",
    });

  test("the start and the end of a month are one period", () => {
    expect([...panel((unit, p) => serial(2001, 1 + p + unit, 1 - unit)).index.period]).toEqual([
      ...range(5),
      ...range(5),
    ]);
  });

  test("fiscal years that end in different months are years, with a note", () => {
    const dataset = panel((unit, p) => serial(2001 + p, unit ? 12 : 3, 31));
    expect([...dataset.index.period]).toEqual([...range(5), ...range(5)]);
    expect(dataset.notes().map(({ text }) => text)).toEqual([expect.stringMatching(/different months.*annual/)]);
  });
});

describe("frequency", () => {
  test.each([
    ["annual", [1960, 1965, 1970], [0, 5, 10]],
    ["consecutive", [1820, 1870, 1913, 1950], [0, 1, 2, 3]],
    ["consecutive", [0.37, Math.PI, 1e12], [0, 1, 2]],
    ["consecutive", ["2001Q1", "2001Q2", "2003Q1"], [0, 1, 2]],
    ["consecutive", [36900, 36901, 36950, 37100], [0, 1, 2, 3]],
    ["monthly", [serial(2001, 3, 31), serial(2001, 6, 30)], [0, 3]],
    ["monthly", [200101, 200103, 200105], [0, 2, 4]],
    ["quarterly", [20011, 20014], [0, 3]],
    ["quarterly", [1, 2, 4], [0, 1, 3]],
    ["quarterly", ["2001Q1", "2001Q3"], [0, 2]],
    ["weekly", [36896, 36910], [0, 2]],
    ["daily", [36893, 36895], [0, 2]],
  ])("%s on %j", (frequency, times, periods) => expect([...series(times, frequency).index.period]).toEqual(periods));

  test("one that is too long puts two rows in a period", () => {
    expect(refusal(() => series(["2001Q1", "2001Q2"], "annual"))).toMatch(
      /two rows for 2001.*rows 2 and 3.*"frequency"/,
    );
  });

  test("one that is too short is refused", () => {
    expect(refusal(() => series(["2001Q1", "2001Q2"], "monthly"))).toMatch(/2001Q1.*can't be monthly/);
  });

  test("an axis that is mostly gaps gets a note", () => {
    expect(
      series([1820, 1870, 1913, 1950, 1973])
        .notes()
        .map(({ text }) => text),
    ).toEqual([expect.stringMatching(/gaps.*annual.*"frequency"/)]);
  });
});

describe("a time column that can't be read safely", () => {
  const months = range(24).map((month) => serial(2001, month + 2, 0));
  const halfConverted = range(60).map((day) => {
    const [y, m, d] = iso(serial(2001, 1, 1) + day)
      .split("-")
      .map(Number);
    return d <= 12 ? serial(y, d, m) : `${d}/${m}/${y}`;
  });

  test.each([
    ["a mistyped period", ["2001Q1", "2001Q5", "2001Q3"], /"t" holds "2001Q5" in row 3/],
    ["a mistyped last period", ["2001Q1", "2001Q2", "2001Q33"], /"2001Q33" in row 4/],
    ["a date that doesn't exist", ["2001-01-31", "2001-02-30", "2001-03-31"], /"2001-02-30"/],
    ["words", ["spring", "summer"], /"spring".*isn't a period/],
    ["an error value", [2001, { error: "#REF!" }, 2003], /#REF!.*row 3/],
    ["years among quarters", ["2001Q3", "2001Q4", 2001], /mixes.*"2001".*"2001Q3"/],
    ["both orders of day and month", ["13/01/2001", "01/14/2001"], /mixes/],
    ["an unclear order of day and month", ["01/02/2001", "02/01/2001"], /ambiguous.*2001-02-01 or 2001-01-02/],
    ["dates that Excel half converted", halfConverted, /swapped/],
    [
      "months that Excel made days of January",
      range(24).map((p) => serial(2001 + Math.floor(p / 12), 1, 1 + (p % 12))),
      /swapped/,
    ],
    ["a second date in one month", [...months, months[5] - 3], /two rows for 2001M6.*monthly/],
    ["numbers at no step", [0.123456, 1.7, Math.E], /no regular step.*consecutive/],
    ["an enormous gap", [1, 2, 3, 1e12], /1000000000000.*limit of 20,000,000/],
  ])("%s", (_, times, message) => expect(refusal(() => series(times))).toMatch(message));
});

describe("sample", () => {
  const quarters = range(12).map((p) => serial(1961, 3 * p + 4, 0));
  const kept = (times, ...sample) => {
    const mask = series(times).sampleMask(sample);
    return range(times.length).filter((row) => mask[row]);
  };

  test.each([
    [["1962"], [4, 5, 6, 7]],
    [[1962], [4, 5, 6, 7]],
    [["1961Q4:1962q1, 1963Q4"], [3, 4, 11]],
    [["1962M3:1962M6"], [4, 5]],
    [["1900:1961Q2"], [0, 1]],
    [["1963Q3:"], [10, 11]],
    [["1961-06-30:1961-12-31"], [1, 2, 3]],
    [
      [serial(1962, 1, 1), "1963Q1"],
      [4, 8],
    ],
  ])("%j of quarterly dates", (sample, rows) => expect(kept(quarters, ...sample)).toEqual(rows));

  test("a bare year covers all its periods, however they are written", () => {
    expect(kept([2000.75, 2001, 2001.25, 2002], "2001")).toEqual([1, 2]);
    expect(kept([200012, 200101, 200112, 200201], 2001)).toEqual([1, 2]);
    expect(
      kept(
        range(4).map((week) => serial(2003, 12, 19) + 7 * week),
        2004,
      ),
    ).toEqual([2, 3]);
  });

  test("without a time column, periods are row numbers", () => {
    expect([...read([["x"], [5], [6], [7], [8]]).sampleMask(["2:3"])]).toEqual([0, 1, 1, 0]);
  });

  test.each([
    ["1990:1995", /keeps no row.*1961Q1:1963Q4/],
    ["1963:1961", /ends before it starts/],
    ["1961:1:1962:4", /1962Q1/],
    ["1961-1963", /colon/],
    ["early", /"early" isn't a period/],
  ])("%s is refused", (sample, message) => expect(refusal(() => kept(quarters, sample))).toMatch(message));

  test("a quarter of annual data is refused", () => {
    expect(refusal(() => kept([2001, 2002], "2001Q2:2002Q1"))).toMatch(/annual/);
  });
});

test("periodDates gives where each period starts, for calendars only", () => {
  expect(periodDates(["2001Q2", "2001Q1", "2001Q2"])).toEqual([
    Date.UTC(2001, 3),
    Date.UTC(2001, 0),
    Date.UTC(2001, 3),
  ]);
  expect(periodDates([1, 2, 3])).toBeUndefined();
  expect(periodDates(["2001Q1", null])).toBeUndefined();
});
