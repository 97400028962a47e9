import { createContext, useContext } from "react";
import type { Engine } from "../../src/jobs/types";
import type { Data, DataSource } from "../sources/data-source";
import { choicesIn, type KeptChoices, type Project, withChoices } from "../state/project";
import type { Runs } from "./runs";
import type { Wizard } from "../state/wizard";
import type { Workbook } from "../../workbook/workbook";

export interface PaneServices {
  readonly workbook: Workbook;
  readonly engine: Engine;
  readonly theme?: "light" | "dark";
  /** Tries the host's features on a scratch sheet, and gives a report. */
  readonly selfCheck?: () => Promise<string>;
}

/** What every part of the pane can reach. */
export interface Session extends PaneServices {
  readonly wizards: readonly Wizard[];
  readonly runs: Runs;
  readonly projects: readonly Project[];
  /** The project in use. */
  readonly project?: Project;
  /** The project's cells, once they are read. */
  readonly data?: Data;
  readonly dataError?: string;
  /** Takes up the choices last made for this data, or else those in use as far as they fit it. */
  chooseSource(source: DataSource): Promise<void>;
  /** Changes the project in use. */
  update(change: (project: Project) => Project): void;
  /** Puts a project in use, and shows a tab. */
  open(project: Project, tab: string): void;
  /** Saves the choices in the workbook. Call it when they have been used to change the workbook anyway. */
  commit(): Promise<void>;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("The pane's components need a session");
  return session;
}

/** For the parts that are shown only once the data has been read. */
export function useProject(): Session & { project: Project; data: Data } {
  const { project, data, ...session } = useSession();
  if (!project || !data) throw new Error("The data hasn't been read");
  return { ...session, project, data };
}

/** One wizard's choices, and a function that changes some of them. */
export function useChoices<Choices>(kept: KeptChoices<Choices>): [Choices, (change: Partial<Choices>) => void] {
  const { project, update } = useProject();
  return [choicesIn(project, kept), (change) => update((now) => withChoices(now, kept, change))];
}
