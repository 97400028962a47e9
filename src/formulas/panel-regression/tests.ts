import { InputError } from "../../base/errors";
import { checkRegressorCount } from "../../base/limits";
import { joinSentences } from "../../base/wording";
import type { Dataset } from "../../data/dataset";
import { completeRows, gather, subIndex } from "../../data/panel";
import { distinctTerms } from "../../data/term";
import { allNotes, textOf } from "../../notes/note";
import { specificationTests } from "../../panel/specification-tests";
import { PANEL_REGRESS } from "../catalogue/panel-regression";
import { type Draft, withDataNotes } from "../tables";
import type { RegressionCall } from "./estimate";

export function specificationTable({ values }: RegressionCall, dataset: Dataset): Draft {
  const terms = [dataset.term(values.y, "y"), ...distinctTerms(dataset.terms(values.x, "x"))];
  checkRegressorCount(terms.length - 1);
  const rows = completeRows(
    terms.map((term) => term.values),
    dataset.sampleMask(values.sample),
  );
  if (rows.length === 0) {
    throw new InputError(
      joinSentences(
        'No row has "y" and every term of "x". Use fewer terms, or keep more rows.',
        textOf(dataset.notes()),
      ),
      "y",
    );
  }
  const [y, ...x] = terms.map((term) => gather(term.values, rows));
  const tests = specificationTests({
    index: subIndex(dataset.index, rows),
    y,
    x,
    hasPeriodEffects: values.effects === "twoways",
  });
  const body = tests.map(({ name, nullHypothesis, statistic, df1, df2, p, note }) => [
    ...[name, nullHypothesis, ...[statistic, df1, df2, p].map((figure) => figure ?? NaN), allNotes(note)],
  ]);
  return withDataNotes([[...PANEL_REGRESS.tables.tests.columns], ...body], dataset);
}
