import { useCallback, useEffect, useMemo, useState } from "react";
import { messageOf } from "../../src/base/errors";
import type { Engine } from "../../src/jobs/types";
import { type DataSource, loadData } from "../sources/data-source";
import { carriedOver } from "../state/carry-over";
import { type StoredState, withProject } from "../state/pane-state";
import { isOn } from "../state/project";
import type { Wizard } from "../state/wizard";
import { Runs } from "./runs";
import type { PaneServices, Session } from "./session";
import { useData } from "./use-data";

interface Held {
  readonly session: Session;
  readonly tab: string;
  readonly saveError?: string;
  showTab(tab: string): void;
}

/** Holds the pane's state, and saves each change of it. */
export function useSessionValue(wizards: readonly Wizard[], services: PaneServices, stored: StoredState): Held {
  const { workbook } = services;
  const engine = useMemo<Engine>(
    () => ({
      run: (name, args, options) => services.engine.run(name, args, { ...options, isPreview: true }),
      result: (name, args, options) => services.engine.result(name, args, { ...options, isPreview: true }),
    }),
    [services.engine],
  );
  const [state, setState] = useState(stored.state);
  const [saveError, setSaveError] = useState<string>();
  const runs = useMemo(() => new Runs(engine), [engine]);
  const project = state.projects.at(0);
  const onMove = useCallback((from: DataSource, source: DataSource) => {
    setState((now) => ({
      ...now,
      projects: now.projects.map((one) => (one.source === from ? { ...one, source } : one)),
    }));
  }, []);
  const reading = useData(workbook, project?.source, onMove);

  useEffect(() => {
    if (state !== stored.state)
      stored.save?.(state).then(
        () => setSaveError(undefined),
        (error) => setSaveError(messageOf(error)),
      );
  }, [state, stored]);

  const session: Session = {
    ...services,
    ...reading,
    engine,
    wizards,
    runs,
    project,
    projects: state.projects,
    async chooseSource(source) {
      const known = state.projects.find(isOn(source));
      const chosen = known ?? carriedOver(wizards, project, await loadData(workbook, source));
      setState((now) => withProject(now, chosen, isOn(source)));
    },
    update: (change) =>
      setState((now) => withProject(now, change(now.projects[0]), (other) => other === now.projects[0])),
    open: (opened, tab) => setState((now) => ({ ...withProject(now, opened, isOn(opened.source)), tab })),
    commit: async () => stored.commit?.(state).catch((error) => setSaveError(messageOf(error))),
  };
  return { session, tab: state.tab, saveError, showTab: (tab) => setState((now) => ({ ...now, tab })) };
}
