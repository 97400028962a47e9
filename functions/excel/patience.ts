/* Excel holds requests back while a cell is being edited, and has been known never to answer one during a calculation. */
import { InputError } from "../../src/base/errors";

const NOTICE_MILLISECONDS = 2000;
const LIMIT_MILLISECONDS = 60_000;
const PROBE_MILLISECONDS = 5000;

const overdue = new Set<Promise<unknown>>();
const listeners = new Set<(isWaiting: boolean) => void>();

function announce(): void {
  for (const listener of listeners) listener(overdue.size > 0);
}

export function onWaiting(listener: (isWaiting: boolean) => void): () => void {
  listeners.add(listener);
  listener(overdue.size > 0);
  return () => listeners.delete(listener);
}

/** Whether `work` ends, well or badly, in time. */
function endsWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    void Promise.allSettled([work]).then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}

/** A request that isn't marked to wait fails at once during an edit. */
async function isEditingCell(): Promise<boolean> {
  const probe = Excel.run(async ({ workbook }) => void workbook.worksheets.load("items/name")).then(
    () => false,
    (error) => error?.code === "InvalidOperationInCellEditMode",
  );
  return (await endsWithin(probe, PROBE_MILLISECONDS)) && probe;
}

/** Excel's answer. The user may take any time over a cell; Excel itself gets a minute. */
export async function patiently<T>(request: Promise<T>): Promise<T> {
  if (await endsWithin(request, NOTICE_MILLISECONDS)) return request;
  overdue.add(request);
  announce();
  try {
    while (!(await endsWithin(request, LIMIT_MILLISECONDS))) {
      if ((await isEditingCell()) || (await endsWithin(request, NOTICE_MILLISECONDS))) continue;
      throw new InputError(
        "Excel hasn't answered Panelsheet for a minute. Let any calculation finish, then try again. " +
          "If this goes on, save the workbook and reopen it.",
      );
    }
    return await request;
  } finally {
    overdue.delete(request);
    announce();
  }
}
