import { withCommas } from "../../src/base/limits";
import { describeTimeLeft } from "../../src/jobs/progress";
import type { Progress } from "../../src/jobs/types";

const CLEAR_LINE = "\r\x1b[K";

export interface ProgressLine {
  show(progress: Progress): void;
  clear(): void;
}

/** One line that rewrites itself on a terminal. A file or a pipe gets nothing. */
export function progressLine(stream: { isTTY?: boolean; write(text: string): unknown }): ProgressLine {
  let isShown = false;
  return {
    show: ({ done, total, secondsLeft }) => {
      if (!stream.isTTY) return;
      isShown = true;
      stream.write(
        `${CLEAR_LINE}${withCommas(done)} of ${withCommas(total)} replications. ${describeTimeLeft(secondsLeft)}`,
      );
    },
    clear: () => void (isShown && stream.write(CLEAR_LINE)),
  };
}
