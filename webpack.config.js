module.exports = [require("./functions/webpack.config"), require("./playground/webpack.config")];
