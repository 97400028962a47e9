// Each case in cases/ is a formula on the example data. Its `source` says which software gave the expected numbers.
const { useKernels } = require("../../src/numeric/workspace");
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

function referenceCasesOn(kernels) {
  beforeAll(() => useKernels(kernels()));

  test.each(CASES.map((reference) => [reference.id, reference]))("%s", (_id, reference) => {
    const run = () => compute(reference.function, ...reference.args.map(argumentOf));
    if (reference.error) return expect(run).toThrow(new RegExp(reference.error, "i"));
    expectReference(run(), reference);
  });
}

module.exports = { referenceCasesOn };
