// Each case in cases/ is a formula on the example data. Its `source` says which software gave the expected numbers.
const { plainKernels } = require("../../src/numeric/plain-kernels");
const { useKernels } = require("../../src/numeric/workspace");
const { simdKernels } = require("../../src/numeric/simd-kernels");
const { compute } = require("../support/evaluate");
const { CASES, expectReference } = require("../support/reference");
const { example } = require("../support/tables");

/** `{ table }` is an example file; `rows` keeps a span of it, and `columns` some of its columns, without the header. */
function argumentOf(spec) {
  if (!spec?.table) return spec;
  const [header, ...body] = example(spec.table);
  const [first, last] = spec.rows ?? [1, body.length];
  const kept = body.slice(first - 1, last);
  return spec.columns ? kept.map((row) => spec.columns.map((name) => row[header.indexOf(name)])) : [header, ...kept];
}

describe.each([
  ["SIMD", simdKernels],
  ["plain", plainKernels],
])("on the %s kernels", (kind, kernels) => {
  beforeAll(() => useKernels(kernels()));

  test.each(CASES.map((reference) => [reference.id, reference]))("%s", (_id, reference) => {
    const args = reference.args.map(argumentOf);
    // A blank row below the data changes nothing but the key under which the other kernels' fit is cached.
    if (kind === "plain" && reference.args[0].table && !reference.args[0].columns) args[0].push([null]);
    const run = () => compute(reference.function, ...args);
    if (reference.error) return expect(run).toThrow(new RegExp(reference.error, "i"));
    expectReference(run(), reference);
  });
});
