const fc = require("fast-check");
const { addScaled, filled, identity, minus, norm } = require("../../src/numeric/columns");
const { crossProduct, gram, product } = require("../../src/numeric/products");
const { orthogonalize, projectOut } = require("../../src/numeric/qr");
const { withoutRow } = require("../../src/numeric/shrinking-qr");
const { solveUpper } = require("../../src/numeric/triangular");
const { normalColumns } = require("../support/simulate");
const { expectClose } = require("../support/tables");

function expectFactorisation(columns, { q, r, kept }) {
  expectClose(gram(q), identity(q.length), { absolute: 1e-12 });
  product(q, r).forEach((rebuilt, j) => {
    expect(norm(minus(rebuilt, columns[kept[j]])) / norm(columns[kept[j]])).toBeLessThan(1e-13);
  });
}

test("Q is orthonormal and QR restores the columns, however they are scaled or entangled", () => {
  const column = fc.record({
    scale: fc.integer({ min: -12, max: 12 }),
    novelty: fc.constantFrom(1, 1e-2, 1e-4, 1e-7, 0),
  });
  const check = (seed, plans) => {
    const columns = normalColumns(seed, 90, plans.length + 1);
    // Each column is the first, plus this much of its own.
    plans.forEach(({ scale, novelty }, j) => {
      columns[j + 1] = addScaled(columns[0].slice(), columns[j + 1], novelty).map((x) => x * 10 ** scale);
    });
    const basis = orthogonalize(columns, { tolerance: 1e-9 });
    expect(basis.kept).toEqual([0, ...plans.flatMap(({ novelty }, j) => (novelty > 0 ? [j + 1] : []))]);
    expectFactorisation(columns, basis);
  };
  fc.assert(fc.property(fc.nat(), fc.array(column, { maxLength: 25 }), check), { seed: 3, numRuns: 150 });
});

test("more columns than rows, over several blocks, keep as many as there are rows", () => {
  const columns = normalColumns(4, 130, 210);
  const basis = orthogonalize(columns, { tolerance: 1e-9 });
  expect(basis.kept).toEqual([...Array(130).keys()]);
  expectFactorisation(columns, basis);
});

test("a degree-8 polynomial's coefficients come back, which the normal equations can't manage", () => {
  // The columns' condition number is about 1e6 after scaling, so X′X would leave 4 digits.
  const powers = Array.from({ length: 9 }, (_, degree) =>
    Float64Array.from({ length: 41 }, (_, i) => (i / 40) ** degree),
  );
  const [y] = product(powers, [filled(9, 1)]);
  const { q, r } = orthogonalize(powers, { tolerance: 1e-9 });
  expectClose(solveUpper(r, projectOut([y], q)[0]), filled(9, 1), { relative: 1e-8 });
});

test("a column is judged against the length that it is given", () => {
  const [noise] = normalColumns(5, 50, 1);
  expect(orthogonalize([noise], { tolerance: 1e-9, lengths: [1e11] }).kept).toEqual([]);
});

test("with `after`, the new basis is orthogonal to the old, and columns within the old are dropped", () => {
  const columns = normalColumns(6, 60, 5);
  const old = orthogonalize(columns.slice(0, 3), { tolerance: 1e-9 }).q;
  const nearlyOld = addScaled(columns[0].slice(), columns[3], 1e-7);
  const { q, kept } = orthogonalize([columns[1], nearlyOld, columns[4]], { tolerance: 1e-9, after: old });
  expect(kept).toEqual([1, 2]);
  expectClose(crossProduct(old, q), [filled(3, 0), filled(3, 0)], { absolute: 1e-13 });
});

describe("dropping a row", () => {
  const without = (columns, place) => columns.map((column) => column.filter((_, row) => row !== place));

  test("gives the QR of the rows that are left, or refuses, however many go and however entangled the columns", () => {
    let drops = 0;
    const check = (seed, count, novelty, places) => {
      let columns = normalColumns(seed, 40, count);
      columns = columns.map((column, j) => (j % 3 === 2 ? addScaled(columns[0].slice(), column, novelty) : column));
      let basis = orthogonalize(columns, { tolerance: 1e-9 });
      for (const wanted of places) {
        const place = wanted % columns[0].length;
        [basis, columns] = [withoutRow(basis, place, 1e-9), without(columns, place)];
        if (!basis) return;
        drops++;
        expectFactorisation(columns, basis);
        expect(basis.r.every((column, j) => column[j] > 0 && column.subarray(j + 1).every((x) => x === 0))).toBe(true);
      }
    };
    const places = fc.array(fc.nat(), { maxLength: 39, size: "max" });
    const novelty = fc.constantFrom(1, 1e-6, 0);
    fc.assert(fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), novelty, places, check), { seed: 1, numRuns: 40 });
    expect(drops).toBeGreaterThan(400);
  });

  test.each([Infinity, 1e6])(
    "is refused, with Q unharmed, where the row holds %d times the rest of a column",
    (size) => {
      const columns = normalColumns(1, 30, 3);
      columns[1] = columns[1].map((value, row) => (row === 7 ? 1 : value / size));
      const basis = orthogonalize(columns, { tolerance: 1e-9 });
      expect(withoutRow(basis, 7, 1e-9)).toBeUndefined();
      expectFactorisation(columns, basis);
    },
  );

  test("is refused where a column would fall under the tolerance", () => {
    const constant = filled(4, 1);
    const nearly = addScaled(constant.slice(), Float64Array.of(1, -1, 0, 4), 1e-3);
    // The second column's remainder is 1.87e-3 of its length with the last row, and 0.82e-3 without.
    const dropLast = (tolerance) => withoutRow(orthogonalize([constant, nearly], { tolerance }), 3, tolerance);
    expect(dropLast(1e-3)).toBeUndefined();
    expect(dropLast(5e-4).kept).toEqual([0, 1]);
  });
});
