// Random terms that use every form of the language, as text.
const fc = require("fast-check");

/** `numbers` and `groups` are headers. */
function randomExpressions({ numbers, groups }) {
  const pick = (...choices) => fc.constantFrom(...choices);
  const fill = (forms, ...parts) =>
    fc.tuple(pick(...forms), ...parts).map(([form, ...texts]) => form.replace(/\$(\d)/g, (_, at) => texts[at - 1]));
  const shallow = (...arbitraries) => fc.oneof({ maxDepth: 3, depthIdentifier: "term" }, ...arbitraries);
  const column = pick(...numbers);
  const { expression, condition } = fc.letrec((own) => {
    const [x, test] = [own("expression"), own("condition")];
    const side = fc.oneof(x, pick("0", "2", "0.5", "1e3"));
    return {
      expression: shallow(
        column,
        fill(["$1 + $2", "$1 - $2", "$1*$2", "$2/$1", "($1)^$2", "-($1 - $2)", "min($1, $2)", "max($2, $1)"], x, side),
        fill(["log($1)", "ln($1)", "log10($1)", "exp($1)", "sqrt($1)", "abs($1)"], x),
        fill(["lag($1)", "lead($1, 2)", "diff($1)", "diff($1, 2)", "growth($1)", "movavg($1, -1:1)"], x),
        fill(["mean($1, $2)", "sd($1, $2)", "$1 - median($1)", "standardize($1, $2)"], x, pick(...groups)),
        fill(["quantile($1, 0.3, $2)", "winsor($1, 0.1)"], x, pick(...groups)),
        fill(["if($1, $2, $3)", "($1)*$2"], test, x, side),
      ),
      condition: shallow(
        fill(["$1 > 0", "$1 <= 1", "$1 <> 0", "$1 in (0, 1)", "missing($1)"], column),
        fill(["$1 < $2", "$1 >= $2", "$1 == $2"], x, side),
        fill(["$1 and $2", "$1 or $2", "not ($1 or $2)"], test, test),
      ),
    };
  });
  return { expression, condition };
}

module.exports = { randomExpressions };
