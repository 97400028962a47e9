import { type ReactElement, useCallback, useState } from "react";
import { type ListedFormula, listFormulas } from "../results/formula-cells";
import { Message } from "../controls/feedback";
import { useSession } from "../session/session";
import { Steps } from "../controls/steps";
import { useWatched } from "../session/use-watched";
import { FormulaList } from "./formula-list";
import { Reference } from "./reference";
import { SelfCheck } from "./self-check";
import { Share } from "./share";

type Part = "Formulas" | "Share" | "Functions" | "Self-check";

export default function WorkbookTab(): ReactElement {
  const { workbook, selfCheck } = useSession();
  const [part, setPart] = useState<Part>("Formulas");
  const read = useCallback(
    (before: ListedFormula[] | undefined, hasCalculated: boolean) => listFormulas(workbook, before, hasCalculated),
    [workbook],
  );
  const { value: formulas, message } = useWatched(workbook, read);
  const parts: Part[] = ["Formulas", "Share", "Functions", ...(selfCheck ? (["Self-check"] as const) : [])];
  return (
    <Steps<Part> label="Workbook tools" names={parts} value={part} onChange={setPart}>
      {message && <Message intent="error">{message}</Message>}
      {part === "Formulas" && formulas && <FormulaList formulas={formulas} />}
      {part === "Share" && formulas && <Share sheets={[...new Set(formulas.map(({ sheet }) => sheet))]} />}
      {part === "Functions" && <Reference />}
      {part === "Self-check" && selfCheck && <SelfCheck run={selfCheck} />}
    </Steps>
  );
}
