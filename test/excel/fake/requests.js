const { ApiError, check } = require("./errors");

const PAYLOAD_BYTES = 5_000_000;
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const PATH = { global: 1, newObject: 2, method: 3, property: 4, indexer: 5, reference: 6, nullObject: 7 };
/** These manage the lifetime of an object, or check what the property that follows checks anyway. */
const BOOKKEEPING = ["_KeepReference", "_RemoveReference", "_ValidateArraySize"];

const WRITES = ["Add", "AddImage", "Delete", "SetValues", "SetXAxisValues"];
/** As in VBA, where both fail on a protected sheet. */
const GUARDED_READS = ["GetSpecialCellsOrNullObject", "GetSurroundingRegion"];

/** Members are spelt as on the wire, with a capital. One that the fake lacks is a fault, so nothing passes unchecked. */
function member(owner, name) {
  check(owner, `${name} was asked of a null object.`, "InvalidObjectPath");
  const key = name in owner ? name : name[0].toUpperCase() + name.slice(1);
  if (!(key in owner)) throw new Error(`The fake Excel has no ${owner.constructor.name}.${name}.`);
  return key;
}

/** Answers the batches that Office.js sends at each `context.sync()`, from a tree of objects. */
class Requests {
  references = [];

  /** The sheet that each object lies on. */
  sheets = new WeakMap();
  /** Whether the last batch changed the workbook. */
  hasWritten = false;

  constructor(root, newObjects) {
    Object.assign(this, { root, newObjects });
  }

  sheetOf(object) {
    return object?.sheet ?? this.sheets.get(object);
  }

  within(parent, child) {
    if (child instanceof Object && this.sheetOf(parent)) this.sheets.set(child, this.sheetOf(parent));
    return child;
  }

  /** A sheet itself can be renamed and deleted while it is protected. */
  admit(owner, name, isWrite = WRITES.includes(name)) {
    check(!this.root.excel.habits.refuses.includes(name), `This Excel refuses ${name}.`, "GeneralException");
    const isGuarded = (isWrite || GUARDED_READS.includes(name)) && !("StandardHeight" in owner);
    check(
      !(isGuarded && this.sheetOf(owner)?.isProtected),
      "You cannot perform the requested operation.",
      "AccessDenied",
    );
    this.hasWritten ||= isWrite;
  }

  /** As in Excel, the actions before a failure stay done. */
  answer(body) {
    this.hasWritten = false;
    try {
      check(Buffer.byteLength(body) <= PAYLOAD_BYTES, "The request is too large.", "RequestPayloadSizeLimitExceeded");
      const { Actions, ObjectPaths } = JSON.parse(body);
      const objects = new Map();
      const objectAt = (id) => {
        if (!objects.has(id)) objects.set(id, this.follow(ObjectPaths[id], objectAt));
        return objects.get(id);
      };
      const Results = Actions.map((action) => ({ ActionId: action.Id, Value: this.perform(action, objectAt) }));
      const reply = JSON.stringify({ Results: Results.filter(({ Value }) => Value !== undefined) });
      check(
        Buffer.byteLength(reply) <= PAYLOAD_BYTES,
        "The response is too large.",
        "ResponsePayloadSizeLimitExceeded",
      );
      return reply;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return JSON.stringify({ Error: { Code: error.code, Message: error.message } });
    }
  }

  follow({ ObjectPathType, Name, ParentObjectPathId, ArgumentInfo }, objectAt) {
    if (ObjectPathType === PATH.global) return this.root;
    if (ObjectPathType === PATH.newObject) return this.newObjects[Name];
    if (ObjectPathType === PATH.reference) return this.references[Number(Name)];
    if (ObjectPathType === PATH.nullObject) return undefined;
    const parent = objectAt(ParentObjectPathId);
    if (ObjectPathType === PATH.property) return this.within(parent, parent?.[member(parent, Name)]);
    const name = ObjectPathType === PATH.indexer ? "GetItem" : Name;
    if (parent) this.admit(parent, name);
    return this.within(parent, parent?.[member(parent, name)](...argumentsOf(ArgumentInfo, objectAt)));
  }

  perform({ ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }, objectAt) {
    if (ActionType === ACTION.trace) return null;
    if (BOOKKEEPING.includes(Name)) return undefined;
    const target = objectAt(ObjectPathId);
    if (ActionType === ACTION.instantiate) return target ? this.describe(target, []) : null;
    if (ActionType === ACTION.query) return target ? this.describe(target, QueryInfo.Select, true) : null;
    const args = argumentsOf(ArgumentInfo, objectAt);
    const key = member(target, Name);
    this.admit(target, key, ActionType === ACTION.set || WRITES.includes(key));
    if (ActionType === ACTION.method) return target[key](...args);
    target[key] = args[0];
    return undefined;
  }

  describe(object, properties, withItems) {
    const described = { _ReferenceId: String(this.references.push(object) - 1) };
    if (withItems && object.items) {
      const own = properties.map((property) => property.replace(/^items\//, ""));
      return { ...described, _Items: object.items.map((item) => this.describe(this.within(object, item), own)) };
    }
    for (const key of properties.map((property) => member(object, property))) described[key] = object[key];
    return described;
  }
}

function argumentsOf({ Arguments = [], ReferencedObjectPathIds = [] } = {}, objectAt) {
  return Arguments.map((value, place) =>
    ReferencedObjectPathIds[place] > 0 ? objectAt(ReferencedObjectPathIds[place]) : value,
  );
}

module.exports = { Requests };
