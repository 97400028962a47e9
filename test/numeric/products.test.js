const fc = require("fast-check");
const { Matrix } = require("ml-matrix");
const { copyOf } = require("../../src/numeric/columns");
const { toColumns, toMatrix } = require("../../src/numeric/dense");
const { plainKernels } = require("../../src/numeric/plain-kernels");
const { crossProduct, divideByUpper, gram, product } = require("../../src/numeric/products");
const { useKernels } = require("../../src/numeric/workspace");
const { simdKernels } = require("../../src/numeric/simd-kernels");
const { normalColumns } = require("../support/simulate");
const { expectClose } = require("../support/tables");

// Row counts straddle the kernels' strides of 16 and blocks of 1008.
const shapes = fc.record({
  seed: fc.nat(),
  rows: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1000, max: 1030 }), fc.constant(2500)),
  left: fc.integer({ min: 1, max: 9 }),
  right: fc.integer({ min: 1, max: 7 }),
});

function operands({ seed, rows, left, right }) {
  const upper = normalColumns(seed + 3, left, left).map((column, j) =>
    column.map((x, i) => (i < j ? x : i === j ? 2 : 0)),
  );
  const [a, b, c] = [
    normalColumns(seed, rows, left),
    normalColumns(seed + 1, rows, right),
    normalColumns(seed + 2, left, right),
  ];
  return { a, b, c, upper };
}

function everyProduct(kernels, { a, b, c, upper }) {
  useKernels(kernels);
  const divided = copyOf(a);
  divideByUpper(divided, upper);
  return [crossProduct(a, b), gram(a), product(a, c), divided].map((matrix) => matrix.map((column) => [...column]));
}

const [simd, plain] = [simdKernels(), plainKernels()];

test("the SIMD kernels load under Node", () => expect(simd).toBeDefined());

test("products agree with ml-matrix", () => {
  const check = (shape) => {
    const given = operands(shape);
    const [a, b, c, upper] = Object.values(given).map(toMatrix);
    const [crossed, squared, multiplied, divided] = everyProduct(simd, given);
    const expected = [a.transpose().mmul(b), a.transpose().mmul(a), a.mmul(c), a].map(toColumns);
    const restored = toColumns(new Matrix(divided).transpose().mmul(upper));
    expectClose([crossed, squared, multiplied, restored], expected, { absolute: 1e-10 });
  };
  fc.assert(fc.property(shapes, check), { seed: 1, numRuns: 25 });
});

test("the plain kernels give the SIMD kernels' results to the bit", () => {
  const check = (shape) => {
    const given = operands(shape);
    expect(JSON.stringify(everyProduct(plain, given))).toBe(JSON.stringify(everyProduct(simd, given)));
  };
  fc.assert(fc.property(shapes, check), { seed: 2, numRuns: 40 });
});

test("an entry of a cross product doesn't depend on the columns beside it", () => {
  const [a, b] = [normalColumns(1, 2100, 5), normalColumns(2, 2100, 7)];
  expect(b.map((column) => crossProduct([a[3]], [column])[0][0])).toEqual(
    crossProduct(a, b).map((column) => column[3]),
  );
});

test("NaN left in the scratch memory by one product doesn't reach the next", () => {
  gram([new Float64Array(3000).fill(NaN), new Float64Array(3000).fill(NaN)]);
  expect(gram([Float64Array.of(3, 4)])[0][0]).toBe(25);
});
