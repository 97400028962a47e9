const { builtIn, firstOf, referenceTo } = require("./built-ins");
const { overlaps, single, WHOLE_SHEET } = require("./sheet");

const errorRange = (error) => [[{ error }]];

/** Evaluates formulas, spills their results, and recalculates those that read a changed cell. */
class Calculation {
  /** For each formula's cell: its sheet, the areas that it read, and its calls of custom functions by node. */
  states = new Map();
  dirty = new Set();

  constructor(excel) {
    this.excel = excel;
  }

  add(sheet, cell) {
    this.states.set(cell, { sheet, reads: [], calls: new Map() });
    this.dirty.add(cell);
  }

  remove(cell) {
    const state = this.states.get(cell);
    if (!state) return;
    this.forgetCalls(cell);
    this.clearSpill(state.sheet, cell);
    this.states.delete(cell);
    this.dirty.delete(cell);
  }

  /** The formula will call its functions afresh. */
  invalidate(cell) {
    this.forgetCalls(cell);
    this.dirty.add(cell);
  }

  /** As Excel's calculate API, which leaves streams alone. */
  recalculate(cell) {
    const calls = [...(this.states.get(cell)?.calls.values() ?? [])];
    if (this.states.has(cell) && !calls.some((call) => call.isStream)) this.invalidate(cell);
  }

  changed(sheet, extent) {
    for (const [cell, { reads }] of this.states) {
      if (reads.some((area) => area.sheet === sheet && overlaps(area, extent))) this.invalidate(cell);
    }
  }

  run() {
    // A set's iterator reaches what is added on the way.
    for (const cell of this.dirty) {
      this.dirty.delete(cell);
      const state = this.states.get(cell);
      state.reads = [];
      this.spill(state.sheet, cell, this.evaluate(cell.tree, cell, state).range);
      this.excel.raise("Calculated", state.sheet);
    }
  }

  forgetCalls(cell) {
    const { calls } = this.states.get(cell);
    for (const call of calls.values()) this.excel.functions.cancel(call);
    calls.clear();
  }

  /** `{ range }`, with `area` if the node is a reference. */
  evaluate(node, cell, state) {
    if (node.omitted) return { range: [[null]], omitted: true };
    if ("value" in node) return { range: Array.isArray(node.value) ? node.value : [[node.value]] };
    if (node.reference) {
      const named = this.excel.nameOn(node.reference, state.sheet);
      if (named?.tree) return this.evaluate(named.tree, cell, state);
      const area = this.excel.resolve(node.reference, state.sheet);
      if (!area) return { range: errorRange("#NAME?") };
      state.reads.push(area);
      return referenceTo(area);
    }
    const args = node.args.map((argument) => this.evaluate(argument, cell, state));
    const busy = args.find((operand) => firstOf(operand)?.error === "#BUSY!");
    if (busy) return { range: errorRange("#BUSY!") };
    if (node.name === "DATE") return { range: [[this.excel.serialOf(...args.map(({ range }) => range[0][0]))]] };
    const own = builtIn(node.name, args);
    if (own) return own;
    if (!state.calls.has(node)) {
      const onResult = () => this.dirty.add(cell);
      state.calls.set(
        node,
        this.excel.functions.invoke(node.name, args, { ...single(cell), sheet: state.sheet }, onResult),
      );
    }
    return { range: state.calls.get(node).result };
  }

  spill(sheet, anchor, range) {
    this.clearSpill(sheet, anchor);
    const extent = { row: anchor.row, column: anchor.column, rows: range.length, columns: range[0].length };
    const places = range.flatMap((cells, r) =>
      // Excel shows an empty result as 0.
      cells.map((value, c) => ({ row: anchor.row + r, column: anchor.column + c, value: value ?? 0, anchor })),
    );
    const [first, ...rest] = places;
    const isBlocked =
      extent.row + extent.rows > WHOLE_SHEET.rows || rest.some(({ row, column }) => sheet.cell(row, column));
    anchor.value = isBlocked ? { error: "#SPILL!" } : first.value;
    if (!isBlocked && rest.length > 0) {
      for (const cell of rest) sheet.put(cell);
      Object.assign(anchor, { spill: extent, spilled: rest });
    }
    this.changed(sheet, anchor.spill ?? single(anchor));
  }

  clearSpill(sheet, anchor) {
    if (!anchor.spill) return;
    for (const cell of anchor.spilled) if (sheet.cell(cell.row, cell.column) === cell) sheet.remove(cell);
    this.changed(sheet, anchor.spill);
    Object.assign(anchor, { spill: undefined, spilled: undefined });
  }
}

module.exports = { Calculation };
