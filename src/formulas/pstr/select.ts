import { countOf, joinNotes } from "../../base/wording";
import { selectModel } from "../../pstr/select";
import { PSTR_SELECT } from "../catalogue/pstr";
import { implement } from "../implementation";
import { type Item, tableOf } from "../tables";
import { openModel, sampleFor, withModelNotes } from "./model";
import { modelSummary } from "./summary";
import { statisticCells } from "./tests";

export const selection = implement(PSTR_SELECT, (call) => {
  const { q, maxm, maxr, show } = call.values;
  const model = openModel(call);
  const sample = sampleFor(model, q);
  const { models, suggested } = call.share("selection", () => selectModel(sample, maxm, maxr));
  if (show === "models") {
    const rows = models.map(({ m, r, ssr, parameters, aic, bic, test, warning }) => {
      const cells = statisticCells(test, true);
      const note = joinNotes(String(cells.Note), warning);
      return { m, r, SSR: ssr, Parameters: parameters, AIC: aic, BIC: bic, ...cells, Note: note };
    });
    return withModelNotes(tableOf(PSTR_SELECT.tables.models, rows), model);
  }

  const { m, r, rejects, test, warning } = suggested;
  const items: Item[] = [
    ["Suggested m", m],
    ["Suggested r", r],
  ];
  const note = joinNotes(
    rejects && `With ${countOf(r, "transition")} the test still rejects, so the model may need more, or another q.`,
    Number.isNaN(test.lm) && "The suggested model couldn't be tested against a larger one.",
    warning,
  );
  return modelSummary(model, sample, { q: sample.q.name }, items, [note]);
});
