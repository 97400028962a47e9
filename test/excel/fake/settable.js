const { check } = require("./errors");

const oneOf =
  (...choices) =>
  (value) =>
    choices.includes(value);
const between = (least, most) => (value) => typeof value === "number" && value >= least && value <= most;
const boolean = (value) => typeof value === "boolean";
const text = (value) => typeof value === "string" && value.length <= 255;
const color = (value) => /^#[\da-f]{6}$/i.test(value);

/** Gives `owner` properties that take only the values that their rules allow. */
function settable(rules, owner = {}) {
  for (const [name, isAllowed] of Object.entries(rules)) {
    let value;
    const set = (given) => {
      check(isAllowed(given), `${name} can't be ${JSON.stringify(given)}.`);
      value = given;
    };
    Object.defineProperty(owner, name, { enumerable: true, get: () => value, set });
  }
  return owner;
}

const font = () => settable({ Bold: boolean, Italic: boolean, Size: between(1, 409), Color: color });

module.exports = { settable, oneOf, between, boolean, text, color, font };
