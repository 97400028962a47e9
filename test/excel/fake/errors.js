/** A request that Excel refuses. Office.js turns it into an `OfficeExtension.Error` with this code. */
class ApiError extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

function check(condition, message, code = "InvalidArgument") {
  if (!condition) throw new ApiError(code, message);
}

const found = (item, what) => (check(item, `${what} doesn't exist.`, "ItemNotFound"), item);

const isSameName = (one, other) => one.toLowerCase() === other.toLowerCase();

module.exports = { ApiError, check, found, isSameName };
