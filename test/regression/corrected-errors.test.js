// CR2 and CR3 against their definition, on whole hat matrices.
const fc = require("fast-check");
const { EigenvalueDecomposition, inverse, Matrix } = require("ml-matrix");
const { identity } = require("../../src/numeric/columns");
const { Random } = require("../../src/numeric/random");
const { estimatorFor } = require("../../src/regression/estimator");
const { LinearFit } = require("../../src/regression/models/linear-fit");
const { normalColumns } = require("../support/simulate");
const { expectClose } = require("../support/tables");

/** An unbalanced panel with heavy-tailed regressors, so that some clusters have a high leverage. */
function panelOf({ seed, units, periods, terms }) {
  const random = new Random(seed);
  const unit = Int32Array.from({ length: units * periods }, (_, row) => Math.floor(row / periods));
  const period = unit.map((_, row) => row % periods);
  const [y, z, ...x] = normalColumns(seed, unit.length, terms + 2);
  const regressors = x.map((values, j) => ({ name: `x${j}`, values: values.map((v, row) => v ** 3 + z[row]) }));
  const rows = unit.map((_, row) => row).filter((row) => period[row] < 2 || random.uniform() < 0.85);
  return { y, z: { name: "z", values: z }, design: { index: { unit, period }, rows, regressors } };
}

const fitOf = (model, covariance, design, y) =>
  estimatorFor({ ...model, covariance: { bandwidth: () => 0, ...covariance } })(design)(y);
const POOLED = { model: "pooled", constant: true };
const matrixOf = (columns, rows) => new Matrix(Array.from(rows, (row) => columns.map((column) => column[row])));
const hatOf = (x) => x.mmul(inverse(x.transpose().mmul(x))).mmul(x.transpose());

/** ψ, and Satterthwaite's ν for the quadratic form Σψ² in independent errors. */
function byDefinition({ x, residuals, clusters, term, power }) {
  const rest = Matrix.eye(x.rows).sub(hatOf(x));
  const a = x.mmul(inverse(x.transpose().mmul(x))).getColumn(term);
  const ids = [...new Set(clusters)].sort((one, other) => one - other);
  const adjusted = ids.map((id) => {
    const rows = [...clusters.keys()].filter((row) => clusters[row] === id);
    const eigen = new EigenvalueDecomposition(rest.selection(rows, rows), { assumeSymmetric: true });
    const powers = Matrix.diag(eigen.realEigenvalues.map((value) => (value > 1e-10 ? value ** -power : 0)));
    const e = eigen.eigenvectorMatrix;
    const own = e.mmul(powers).mmul(e.transpose().mmul(Matrix.columnVector(rows.map((row) => a[row]))));
    return Array.from(clusters, (_, row) => (rows.includes(row) ? own.get(rows.indexOf(row), 0) : 0));
  });
  const weights = new Matrix(adjusted);
  const form = weights.mmul(rest).mmul(weights.transpose());
  const sums = (errors) => weights.mmul(Matrix.columnVector(Array.from(errors))).to1DArray();
  return { ids, sums, psi: sums(residuals), df: Math.min(form.trace() ** 2 / form.norm() ** 2, ids.length - 1) };
}

const shapes = fc.record({
  seed: fc.nat(1e6),
  units: fc.integer({ min: 4, max: 6 }),
  periods: fc.constantFrom(5, 8, 22),
  terms: fc.integer({ min: 1, max: 5 }),
  correction: fc.constantFrom("CR2", "CR3"),
  kind: fc.constantFrom("robust", "cluster", "cluster-time"),
});
const clustersOf = ({ index, rows }, kind) =>
  rows.map((row) => ({ robust: row, cluster: index.unit[row], "cluster-time": index.period[row] })[kind]);
const powerOf = (correction) => (correction === "CR2" ? 0.5 : 1);

test("each cluster's share and the degrees of freedom follow their definition, with and without instruments", () => {
  fc.assert(
    fc.property(shapes, fc.boolean(), ({ correction, kind, ...shape }, isInstrumented) => {
      const { y, z, design } = panelOf(shape);
      const [first, ...others] = design.regressors.map((term) => term.values);
      const stages = isInstrumented ? { endogenous: [design.regressors[0]], instruments: [z] } : {};
      const fit = fitOf(POOLED, { kind, correction }, { ...design, ...stages }, y);

      const ones = y.map(() => 1);
      const x = matrixOf([ones, first, ...others], design.rows);
      const projected = isInstrumented ? hatOf(matrixOf([ones, z.values, ...others], design.rows)).mmul(x) : x;
      const { residuals } = fit.fitted();
      const clusters = clustersOf(design, kind);
      const expected = byDefinition({ x: projected, residuals, clusters, term: 1, power: powerOf(correction) });

      const { se, df, shares } = fit.uncertainty(identity(fit.names.length))[1];
      expect([...shares.ids]).toEqual(expected.ids);
      expectClose([...shares.psi], expected.psi);
      expectClose([...shares.phi(1)], expected.sums(Matrix.sub(x, projected).getColumn(1)));
      expectClose([se, df], [Math.hypot(...expected.psi), expected.df]);
      expectClose([fit.covariance(identity(fit.names.length))[1][1]], [se ** 2]);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("unit effects, weighted or not, give what their dummies would when clustered by unit", () => {
  fc.assert(
    fc.property(shapes, fc.boolean(), ({ correction, ...shape }, isWeighted) => {
      const { y, z, design } = panelOf(shape);
      const weights = isWeighted ? z.values.map(Math.exp) : undefined;
      const dummies = Array.from({ length: shape.units }, (_, u) => ({
        name: `d${u}`,
        values: Float64Array.from(design.index.unit, (unit) => Number(unit === u)),
      }));
      const covariance = { kind: "cluster", correction };
      const withDummies = { ...design, regressors: [...design.regressors, ...dummies] };
      const [absorbed, explicit] = [
        fitOf({ model: "within", effects: "unit", weights }, covariance, design, y),
        fitOf({ model: "pooled", constant: false, weights }, covariance, withDummies, y),
      ].map((fit) => fit.uncertainty(identity(fit.names.length)));
      expectClose([absorbed[0].se, absorbed[0].df], [explicit[0].se, explicit[0].df]);
    }),
    { seed: 2, numRuns: 25 },
  );
});

test("an estimate that one cluster carries has no standard error, and the others keep theirs", () => {
  const { y, design } = panelOf({ seed: 3, units: 6, periods: 8, terms: 1 });
  const oneDate = { name: "date", values: Float64Array.from(design.index.period, (period) => Number(period === 1)) };
  const regressors = [...design.regressors, oneDate];
  const fit = fitOf(POOLED, { kind: "cluster-time", correction: "CR2" }, { ...design, regressors }, y);
  const [, slope, date] = fit.uncertainty(identity(3));
  expect(date).toEqual({
    se: NaN,
    df: NaN,
    isTooFew: true,
    note: expect.objectContaining({ text: expect.stringMatching(/too few periods/) }),
  });
  expect(slope.se).toBeGreaterThan(0);
  expect(fit.covariance(identity(3))[2][2]).toBeNaN();
  expect(fit.statistics().F).toBeNaN();
});

test("one right side serves each kind of errors with that kind's own leverages", () => {
  const { y, design } = panelOf({ seed: 1, units: 6, periods: 8, terms: 2 });
  const { system, solution } = fitOf(POOLED, { kind: "classical" }, design, y);
  const pairs = [{ name: "pair", codes: design.index.period.map((period) => period >> 1) }];
  const errorsOf = (fit) => fit.uncertainty(identity(3)).map(({ se, df }) => [se, df]);
  // Each differs from the one before in one respect.
  for (const covariance of [
    { kind: "cluster-time", correction: "CR2" },
    { kind: "cluster", correction: "CR2" },
    { kind: "cluster", correction: "CR3" },
    { kind: "cluster", correction: "CR3", clusters: pairs },
  ]) {
    const shared = new LinearFit(system, solution, { bandwidth: () => 0, ...covariance });
    expect(errorsOf(shared)).toEqual(errorsOf(fitOf(POOLED, covariance, design, y)));
  }
});
