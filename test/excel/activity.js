const { eventually } = require("../workbook-contract/eventually");

/** A timer that is further off than this is a time limit on something under way, and not a pause. */
const LONGEST_PAUSE_MS = 10_000;

/** Runs in the page, after the test's clock. `pending()` tells what the add-in is still waiting for. */
function trackActivity() {
  const { setTimeout, clearTimeout, askExcel, Worker } = window;
  const dueTimes = new Map();
  /** Requests to Excel, and workers that have a task. */
  const awaited = new Set();

  window.setTimeout = (action, delay = 0, ...args) => {
    const timer = setTimeout(() => (dueTimes.delete(timer), action(...args)), delay);
    dueTimes.set(timer, Date.now() + delay);
    return timer;
  };
  window.clearTimeout = (timer) => (dueTimes.delete(timer), clearTimeout(timer));
  window.askExcel = (...request) => {
    awaited.add(request);
    return askExcel(...request).finally(() => awaited.delete(request));
  };
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => ["ready", "alive"].includes(data.kind) || awaited.delete(this));
    }
    postMessage(message, transfer) {
      if (!["warm", "forget"].includes(message.kind)) awaited.add(this);
      super.postMessage(message, transfer);
    }
    terminate() {
      awaited.delete(this);
      super.terminate();
    }
  };
  window.pending = () => ({ answers: awaited.size, timers: [...dueTimes.values()].map((due) => due - Date.now()) });
}

/** Takes over the clock of a page that is yet to load. `quiet` then knows when the add-in has nothing left to do. */
class Activity {
  #skipped = 0;

  static async watch(page, excel) {
    await page.clock.install();
    await page.addInitScript(trackActivity);
    return Object.assign(new Activity(), { page, excel });
  }

  /** The time by the page's clock. */
  now() {
    return Date.now() + this.#skipped;
  }

  /** Waits until no request, task or timer is left. Whenever there are only pauses, the clock skips the shortest. */
  quiet() {
    return eventually(async () => {
      const sent = this.excel.messagesSent;
      // Excel's messages leave at the end of the moment, and so reach the page before this question.
      await new Promise(setImmediate);
      const { answers, timers } = await this.page.evaluate(() => window.pending());
      expect({ answers, sent }).toEqual({ answers: 0, sent: this.excel.messagesSent });
      const pause = Math.min(...timers);
      if (pause > 0 && pause < LONGEST_PAUSE_MS) {
        this.#skipped += pause;
        await this.page.clock.fastForward(pause);
      }
      expect(timers).toEqual([]);
    });
  }
}

module.exports = { Activity };
