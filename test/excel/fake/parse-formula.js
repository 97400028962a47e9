const { check } = require("./errors");

const TOKEN = /"(?:[^"]|"")*"|(?:'(?:[^']|'')+'!)?[\w.$][\w.$:!]*(?:\[(?:[^[\]]|\[[^\]]*\])*\]|#)?|\S/g;
const OPERATORS = ["=", ">", "&", "+", "-", "*", ":"];

/** A formula as a tree of `{ value }`, `{ reference }`, `{ omitted }` and `{ name, args }`; operators are calls too. */
function parseFormula(formula) {
  check(formula.length <= 8192, "A formula holds at most 8,192 characters.");
  const tokens = formula.slice(1).match(TOKEN) ?? [];
  const take = (token) => tokens[0] === token && tokens.shift();
  const expect = (token) => check(take(token), `${formula} lacks "${token}".`);
  const list = (separator, item) => {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  };

  function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    const name = OPERATORS[level];
    return list(name, () => expression(level + 1)).reduce((left, right) => ({ name, args: [left, right] }));
  }

  function operand() {
    if (take("-")) return { value: -operand().value };
    if (take("(")) {
      const inner = expression();
      expect(")");
      return inner;
    }
    if (take("{")) {
      const value = list(";", () => list(",", () => operand().value));
      expect("}");
      return { value };
    }
    const token = tokens.shift() ?? "";
    check(/^["'\w$.]/.test(token), `${formula} isn't a formula.`);
    if (token.startsWith('"')) {
      check(token.length <= 257, "A text in a formula holds at most 255 characters.");
      return { value: token.slice(1, -1).replaceAll('""', '"') };
    }
    if (/^[\d.]+$/.test(token)) return { value: Number(token) };
    if (/^(true|false)$/i.test(token)) return { value: /true/i.test(token) };
    if (!take("(")) return { reference: token };
    const args = list(",", () => ([",", ")"].includes(tokens[0]) ? { omitted: true } : expression()));
    expect(")");
    return { name: token.toUpperCase(), args };
  }

  const tree = expression();
  check(tokens.length === 0, `${formula} isn't a formula.`);
  return tree;
}

module.exports = { parseFormula };
