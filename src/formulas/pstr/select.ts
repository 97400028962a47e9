import { allNotes, note } from "../../notes/note";
import { fitLinear } from "../../pstr/fit";
import { selectModel } from "../../pstr/select";
import { PSTR_SELECT } from "../catalogue/pstr";
import { implement } from "../implementation";
import { type Item, tableOf } from "../tables";
import { inferenceNotes } from "./inference";
import { openModel, sampleFor, withModelNotes } from "./model";
import { modelSummary } from "./summary";
import { statisticCells } from "./tests";

export const selection = implement(PSTR_SELECT, (call) => {
  const { q, maxm, maxr, show } = call.values;
  const model = openModel(call);
  const sample = sampleFor(model, q);
  const { models, suggested } = call.share(`${call.values.inference} selection`, () =>
    selectModel(sample, maxm, maxr, model.isModern),
  );
  const doubts = inferenceNotes(model, sample, () => fitLinear(sample).residuals);
  if (show === "models") {
    const rows = models.map(({ m, r, ssr, parameters, aic, bic, test, warnings }) => {
      const cells = statisticCells(test, true, model.isModern);
      const Note = allNotes(cells.Note, warnings);
      return { m, r, SSR: ssr, Parameters: parameters, AIC: aic, BIC: bic, ...cells, Note };
    });
    return withModelNotes(tableOf(PSTR_SELECT.tables.models, rows), model, doubts);
  }

  const { m, r, rejects, p, warnings } = suggested;
  const items: Item[] = [
    ["Suggested m", m],
    ["Suggested r", r],
  ];
  const notes = allNotes(
    rejects && note("stillRejects", { transitions: r }),
    Number.isNaN(p) && note("untestedSuggestion"),
    warnings,
    doubts,
  );
  return modelSummary(model, sample, { q: sample.q.name }, items, notes);
});
