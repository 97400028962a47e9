const { ApiError, check } = require("./errors");

const PAYLOAD_BYTES = 5_000_000;
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const PATH = { global: 1, newObject: 2, method: 3, property: 4, indexer: 5, reference: 6, nullObject: 7 };
/** These manage the lifetime of an object, or check what the property that follows checks anyway. */
const BOOKKEEPING = ["_KeepReference", "_RemoveReference", "_ValidateArraySize"];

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

  constructor(root, newObjects) {
    Object.assign(this, { root, newObjects });
  }

  /** As in Excel, the actions before a failure stay done. */
  answer(body) {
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
    if (ObjectPathType === PATH.property) return parent?.[member(parent, Name)];
    const name = ObjectPathType === PATH.indexer ? "GetItem" : Name;
    return parent?.[member(parent, name)](...argumentsOf(ArgumentInfo, objectAt));
  }

  perform({ ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }, objectAt) {
    if (ActionType === ACTION.trace) return null;
    if (BOOKKEEPING.includes(Name)) return undefined;
    const target = objectAt(ObjectPathId);
    if (ActionType === ACTION.instantiate) return target ? this.describe(target, []) : null;
    if (ActionType === ACTION.query) return target ? this.describe(target, QueryInfo.Select, true) : null;
    const args = argumentsOf(ArgumentInfo, objectAt);
    if (ActionType === ACTION.method) return target[member(target, Name)](...args);
    target[member(target, Name)] = args[0];
    return undefined;
  }

  describe(object, properties, withItems) {
    const described = { _ReferenceId: String(this.references.push(object) - 1) };
    if (withItems && object.items) {
      const own = properties.map((property) => property.replace(/^items\//, ""));
      return { ...described, _Items: object.items.map((item) => this.describe(item, own)) };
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
