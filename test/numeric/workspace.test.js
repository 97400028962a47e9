const fc = require("fast-check");
const { copyOf } = require("../../src/numeric/columns");
const { InteriorPoint } = require("../../src/numeric/interior-point");
const { logistic } = require("../../src/numeric/logistic");
const { NormalEquations } = require("../../src/numeric/normal-equations");
const { centreProduct, multiply, reweigh, scaled } = require("../../src/numeric/passes");
const { plainKernels } = require("../../src/numeric/plain-kernels");
const { crossProduct, divideByUpper, innerProduct, subtractProduct } = require("../../src/numeric/products");
const { simdKernels } = require("../../src/numeric/simd-kernels");
const { copyInto, openWorkspace, workspaceOf, useKernels } = require("../../src/numeric/workspace");
const { normalColumns } = require("../support/simulate");
const { expectClose } = require("../support/tables");

const [simd, plain] = [simdKernels(), plainKernels()];
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const dot = (a, b) => total(a.map((value, i) => value * b[i]));

// Runs of rows, odd and even, whose total may straddle the kernels' strides of 16 and blocks of 1008.
const shapes = fc.record({
  seed: fc.nat(),
  sizes: fc
    .tuple(fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 6 }), fc.constantFrom(30, 31, 990, 1001, 2100))
    .map(([short, long]) => Int32Array.of(...short, long)),
  width: fc.integer({ min: 1, max: 19 }),
});

/** Runs `work` on both sets of kernels, which must agree to the bit. It gets columns, and checks its own results. */
function onBothKernels(work) {
  const check = ({ seed, sizes, width }) => {
    const given = normalColumns(seed, total(sizes), width + 3);
    const [first, second] = [simd, plain].map((kernels) => {
      useKernels(kernels);
      const space = openWorkspace(total(sizes), given.length + InteriorPoint.COLUMNS);
      const [a, b, out, ...x] = copyInto(space, given);
      expect(workspaceOf(a, b, out) !== undefined).toBe(kernels === simd);
      const result = JSON.stringify(work({ a, b, out, x, sizes, space }));
      space.release();
      return result;
    });
    expect(first).toBe(second);
  };
  fc.assert(fc.property(shapes, check), { seed: 1, numRuns: 15 });
}

/** Each value less the weighted mean of its run. */
function centred(values, sizes, weights = values.map(() => 1)) {
  let end = 0;
  return [...sizes].flatMap((size) => {
    end += size;
    const [own, its] = [values, weights].map((column) => column.slice(end - size, end));
    const mean = dot(own, its) / total(its);
    return Array.from(own, (value) => value - mean);
  });
}

test("products are the same whether a workspace holds all of their columns, or some", () => {
  onBothKernels(({ a, b, out, x }) => {
    const guest = b.slice();
    const sums = crossProduct([...x, guest], [a, guest, out]);
    expectClose(
      sums[0],
      [...x, b].map((column) => dot(column, a)),
      { absolute: 1e-10 },
    );
    const weights = normalColumns(1, x.length, 2);
    const expected = [a, guest].map((y, j) =>
      y.map(
        (value, i) =>
          value -
          dot(
            weights[j],
            x.map((own) => own[i]),
          ),
      ),
    );
    subtractProduct([a, guest], x, weights);
    expectClose([a, guest], expected, { absolute: 1e-12 });
    divideByUpper([out, b], [Float64Array.of(2, 0), Float64Array.of(1, 4)]);
    return [sums, a, guest, out, b];
  });
});

test("a product with more outside columns than a workspace has room for leaves its columns alone", () => {
  useKernels(simd);
  const [given, ...guests] = normalColumns(1, 1100, 400);
  const [held] = copyInto(openWorkspace(1100, 1), [given]);
  expect(crossProduct(guests, [held])).toEqual(crossProduct(guests, [given]));
  expect([...held]).toEqual([...given]);
});

test("elementwise passes follow their definitions", () => {
  onBothKernels(({ a, b, out, sizes }) => {
    expectClose(
      scaled(a, 3, out),
      a.map((value) => 3 * value),
    );
    const product = multiply(a, b, out, 0.5, -2).slice();
    expectClose(
      product,
      a.map((value, i) => value * (1 - 2 * b[i])),
    );
    const raw = a.map((value, i) => value * b[i]);
    const squares = centreProduct(a, b, out, sizes);
    expectClose([squares, ...out], [dot(raw, raw), ...centred(raw, sizes)], { absolute: 1e-13 });
    return [product, squares, out];
  });
});

test("reweighing twice leaves only the second weights", () => {
  onBothKernels(({ a, b, out, x, sizes }) => {
    for (const roots of [a, b]) roots.set(roots.map(Math.exp));
    const weights = b.map((root) => root * root);
    const expected = x.map((column) => centred(column, sizes, weights).map((value, i) => b[i] * value));
    out.set(b.map((root, i) => root / a[i]));
    reweigh(x, a, a, sizes);
    reweigh(x, out, b, sizes);
    expectClose(x, expected, { absolute: 1e-11 });
    return x;
  });
});

test("the logistic function is the same on both kernels, out to its ends", () => {
  onBothKernels(({ a, out }) => {
    scaled(a, 80, a).set([-Infinity, -1e300, -200, -199.999, 0, 36.999, 37, 1e300, Infinity, NaN]);
    return logistic(a, out);
  });
});

test("nothing written past a column's last row reaches a product", () => {
  onBothKernels(({ a, b, out }) => {
    subtractProduct([out], [a], [Float64Array.of(NaN)]);
    for (const write of [() => out.set(a), () => logistic(a, out), () => multiply(a, b, out, Infinity).set(b)]) {
      write();
      expectClose(innerProduct(out, out), dot(out, out));
    }
  });
});

test("a workspace that takes over a memory starts from zeros", () => {
  useKernels(simd);
  for (const rows of [64, 64, 61, 3000]) {
    const space = openWorkspace(rows, 3);
    const columns = space.zeros(3);
    expect(crossProduct(columns, columns).flatMap((column) => [...column])).toEqual(Array(9).fill(0));
    for (const column of columns) column.fill(NaN);
    space.release();
  }
});

test("the normal equations leave residuals orthogonal to X, and refuse dependent columns", () => {
  onBothKernels(({ a, x }) => {
    const y = a.slice();
    const slopes = new Float64Array(x.length);
    const equations = new NormalEquations(x, a);
    expect(equations.factorise(1e-13)).toBe(true);
    equations.solve(slopes);
    expectClose(
      x.map((column) => dot(column, a)),
      x.map(() => 0),
      { absolute: 1e-10 },
    );
    expectClose(
      a.map(
        (e, i) =>
          e +
          dot(
            slopes,
            x.map((column) => column[i]),
          ),
      ),
      y,
      { absolute: 1e-12 },
    );
    expect(new NormalEquations([...x, x[0]], a).factorise(1e-13)).toBe(false);
    return [slopes, a];
  });
});

test("an interior point's step solves the Newton equations, and knows its way to the bounds", () => {
  onBothKernels(({ a: residuals, b, space }) => {
    const [tau, mu] = [0.3, 0.2];
    const point = new InteriorPoint(space, residuals, tau, 1);
    const [z, w] = [-1, 1].map((sign) => residuals.map((e) => Math.max(sign * e, 0) + 1));
    point.weigh();
    const q = z.map((own, i) => 1 / (own / (1 - tau) + w[i] / tau));
    expectClose(point.root, q.map(Math.sqrt));
    point.aim(mu);
    expectClose(
      point.rest,
      residuals.map((e) => e + mu / (1 - tau) - mu / tau),
      { absolute: 1e-14 },
    );

    point.rest.set(b);
    const stepA = b.map((value, i) => value * Math.sqrt(q[i]));
    const stepZ = z.map((own, i) => (mu - own * stepA[i]) / (1 - tau) - own);
    const stepW = w.map((own, i) => (mu + own * stepA[i]) / tau - own);
    const reach = point.completeStep();
    expectClose(reach, [
      Math.max(...stepA.map((move) => Math.max(-move / (1 - tau), move / tau))),
      Math.max(...z.map((own, i) => Math.max(-stepZ[i] / own, -stepW[i] / w[i]))),
    ]);
    const [primal, dual] = reach.map((share) => 0.9 / share);
    const gap = point.gapAfter({ primal, dual }, true);
    const terms = stepA.map(
      (move, i) =>
        (1 - tau + primal * move) * (z[i] + dual * stepZ[i]) + (tau - primal * move) * (w[i] + dual * stepW[i]),
    );
    expectClose([gap, point.gapAfter({ primal: 0, dual: 0 }, false)], [total(terms), total(terms)]);
    point.weigh();
    return [reach, gap, copyOf([point.root, point.rest])];
  });
});
