/** Each error's number in ERROR.TYPE, and its German spelling. */
const ERRORS = {
  "#DIV/0!": [2, "#DIV/0!"],
  "#VALUE!": [3, "#WERT!"],
  "#REF!": [4, "#BEZUG!"],
  "#NAME?": [5, "#NAME?"],
  "#NUM!": [6, "#ZAHL!"],
  "#N/A": [7, "#NV"],
  "#BUSY!": [8, "#BESCHÄFTIGT!"],
  "#SPILL!": [9, "#ÜBERLAUF!"],
  "#CALC!": [14, "#KALK!"],
};

const errorType = (error) => ERRORS[error]?.[0];
const spellError = (error, language) => (language === "de-DE" ? ERRORS[error][1] : error);

module.exports = { errorType, spellError };
