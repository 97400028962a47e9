const { Random } = require("../../src/numeric/random");
const { mean } = require("../../src/numeric/statistics");

const DRAWS = 100_000;
const standardError = 1 / Math.sqrt(DRAWS);

test("a seed and a stream fix the sequence, and each of them matters", () => {
  const start = (...key) => {
    const random = new Random(...key);
    return [random.bits(), random.bits()].join();
  };
  expect(start(7, 3)).toBe(start(7, 3));
  expect(new Set([start(7, 3), start(3, 7), start(7, 4), start(-7, 3), start(7 + 2 ** 32, 3)]).size).toBe(5);
});

test("normals have the first four moments 0, 1, 0 and 3", () => {
  const random = new Random(1);
  const draws = Float64Array.from({ length: DRAWS }, () => random.normal());
  // The variances of z, z², z³ and z⁴ are 1, 2, 15 and 96.
  [0, 1, 0, 3].forEach((moment, i) => {
    const tolerance = 4 * Math.sqrt([1, 2, 15, 96][i]) * standardError;
    expect(Math.abs(mean(draws.map((z) => z ** (i + 1))) - moment)).toBeLessThan(tolerance);
  });
});

test("neighbouring streams start uncorrelated", () => {
  const firsts = Float64Array.from({ length: DRAWS + 1 }, (_, stream) => new Random(1, stream).normal());
  expect(Math.abs(mean(firsts.subarray(1).map((z, i) => z * firsts[i])))).toBeLessThan(4 * standardError);
});
