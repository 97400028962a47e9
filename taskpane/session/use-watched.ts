import { useEffect, useState } from "react";
import { messageOf } from "../../src/base/errors";
import type { Workbook } from "../../workbook/workbook";

const PAUSE_MILLISECONDS = 150;

export interface Watched<T> {
  readonly value?: T;
  readonly message?: string;
}

/**
 * Something read from the workbook, and read again after each calculation or move of the selection. Events that come
 * during a reading cause one more. `read` must keep its identity; it is given its last value, to reuse what still holds.
 */
export function useWatched<T>(
  workbook: Workbook,
  read: (before: T | undefined, hasCalculated: boolean) => Promise<T>,
): Watched<T> {
  const [watched, setWatched] = useState<Watched<T>>({});
  useEffect(() => {
    let [isLive, isReading, isDue, hasCalculated] = [true, false, false, true];
    let last: T | undefined;
    const refresh = async (): Promise<void> => {
      isDue = true;
      if (isReading) return;
      isReading = true;
      while (isDue && isLive) {
        const reading = read(last, hasCalculated);
        isDue = hasCalculated = false;
        const next: Watched<T> = await reading.then(
          (value) => ({ value }),
          (error) => ({ message: messageOf(error) }),
        );
        last = next.value;
        if (isLive) setWatched(next);
        await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
      }
      isReading = false;
    };
    const onCalculated = (): void => {
      hasCalculated = true;
      void refresh();
    };
    const stops = [workbook.onCalculated(onCalculated), workbook.onSelectionChanged(refresh)];
    void refresh();
    return () => {
      isLive = false;
      for (const stop of stops) stop();
    };
  }, [workbook, read]);
  return watched;
}
