import { useEffect, useRef, useState } from "react";
import type { Result } from "../../src/formulas/result";
import type { Progress } from "../../src/jobs/types";
import { type Fault, faultOf } from "../controls/faults";
import { keyOf, type Request, runRequest } from "../reports/report";
import type { Data } from "../sources/data-source";
import { useProject } from "./session";

/** A pause in typing, after which a preview is computed. */
const QUIET_MILLISECONDS = 250;

export interface Results {
  /** While `busy`, the results and the fault are those of earlier settings. */
  readonly busy: boolean;
  readonly all?: readonly Result[];
  readonly fault?: Fault;
  /** While `busy`, the share that is done, where the functions tell. */
  readonly share?: number;
  /** The user has stopped the preview, and there are no results. */
  readonly isCancelled?: boolean;
  cancel(): void;
  retry(): void;
}

type Finished = Pick<Results, "all" | "fault" | "isCancelled"> & {
  readonly key?: string;
  readonly range?: Data["range"];
  readonly other?: Data["range"];
};

/** Runs formulas on the project's data, and again whenever they or the data change. */
export function useResults(requests: readonly Request[]): Results {
  const { engine, data } = useProject();
  const [answer, setAnswer] = useState<Finished>({});
  const [share, setShare] = useState<number>();
  const [attempt, setAttempt] = useState(0);
  const running = useRef<AbortController>();
  const key = requests.map(keyOf).join();
  const { range } = data;
  const other = requests.flatMap(({ others = {} }) => Object.values(others)).at(0)?.range;
  const latest = useRef({ requests, data, isFirst: true });
  latest.current = { ...latest.current, requests, data };

  useEffect(() => {
    const { requests, data, isFirst } = latest.current;
    const controller = (running.current = new AbortController());
    const { signal } = controller;
    const onProgress = ({ done, total }: Progress): void => setShare(done / total);
    setShare(undefined);
    const run = async (): Promise<void> => {
      const outcome = await Promise.all(
        requests.map((request) => runRequest(engine, request, data, { signal, onProgress })),
      ).then(
        (all) => ({ all }),
        (error) => ({ fault: faultOf(error) }),
      );
      if (!signal.aborted) setAnswer({ ...outcome, key, range, other });
    };
    const timer = setTimeout(run, isFirst ? 0 : QUIET_MILLISECONDS);
    latest.current.isFirst = false;
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [engine, key, range, other, attempt]);

  const busy = answer.key !== key || answer.range !== range || answer.other !== other;
  const { all, fault, isCancelled } = answer;
  return {
    ...{ busy, all, fault, share, isCancelled: isCancelled && !busy },
    cancel() {
      running.current?.abort();
      setAnswer({ isCancelled: true, key, range, other });
    },
    retry() {
      setAnswer({});
      setAttempt(attempt + 1);
    },
  };
}
