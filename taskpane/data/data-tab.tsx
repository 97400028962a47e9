import type { ReactElement } from "react";
import { useChoices, useProject } from "../session/session";
import { Steps } from "../controls/steps";
import { DATA_CHOICES, DATA_TASKS } from "./choices";
import { ColumnTask } from "./column-task";
import { JoinTask } from "./join-task";
import { OverviewTask } from "./overview-task";
import { ReshapeTask } from "./reshape-task";
import { QuantilesTask } from "./quantiles-task";

const TASKS = {
  Overview: OverviewTask,
  Column: ColumnTask,
  Quantiles: QuantilesTask,
  Reshape: ReshapeTask,
  Join: JoinTask,
};

export default function DataTab(): ReactElement {
  const { data } = useProject();
  const [{ task }, change] = useChoices(DATA_CHOICES);
  const suits = (name: string): boolean => !data.wide || name === "Overview" || name === "Reshape";
  const offered = DATA_TASKS.filter((name) => suits(name) || name === task);
  const Task = TASKS[task];
  return (
    <Steps label="Data tasks" names={offered} value={task} onChange={(next) => change({ task: next })}>
      <Task />
    </Steps>
  );
}
