import { useEffect, useRef, useState } from "react";
import { messageOf } from "../../src/base/errors";
import type { Table } from "../../src/base/cells";
import type { Data } from "../sources/data-source";
import { argumentsOf, keyOf, type Request } from "../reports/report";
import { useProject } from "./session";

/** A pause in typing, after which a preview is computed. */
const QUIET_MILLISECONDS = 250;

export interface Results {
  /** While `busy`, the tables and the message are those of earlier settings. */
  readonly busy: boolean;
  readonly tables?: readonly Table[];
  readonly message?: string;
}

type Answer = Omit<Results, "busy"> & {
  readonly key?: string;
  readonly range?: Data["range"];
  readonly other?: Data["range"];
};

/** Runs formulas on the project's data, and again whenever they or the data change. */
export function useResults(requests: readonly Request[]): Results {
  const { engine, data } = useProject();
  const [answer, setAnswer] = useState<Answer>({});
  const key = requests.map(keyOf).join();
  const { range } = data;
  const other = requests.flatMap(({ others = {} }) => Object.values(others)).at(0)?.range;
  const latest = useRef({ requests, data, isFirst: true });
  latest.current = { ...latest.current, requests, data };

  useEffect(() => {
    const { requests, data, isFirst } = latest.current;
    const controller = new AbortController();
    const { signal } = controller;
    const run = async (): Promise<void> => {
      const outcome = await Promise.all(
        requests.map(async (request) => engine.run(request.name, argumentsOf(request, data), { signal })),
      ).then(
        (tables) => ({ tables }),
        (error) => ({ message: messageOf(error) }),
      );
      if (!signal.aborted) setAnswer({ ...outcome, key, range, other });
    };
    const timer = setTimeout(run, isFirst ? 0 : QUIET_MILLISECONDS);
    latest.current.isFirst = false;
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [engine, key, range, other]);

  const busy = answer.key !== key || answer.range !== range || answer.other !== other;
  return { busy, tables: answer.tables, message: answer.message };
}
