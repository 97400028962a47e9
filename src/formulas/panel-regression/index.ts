import { PANEL_PREDICT, PANEL_REGRESS } from "../catalogue/panel-regression";
import { implement, type Implementation } from "../implementation";
import { openDataset } from "../open-dataset";
import { termsPaper } from "../paper/terms";
import { coefficientsTable } from "./coefficients";
import { combinationsTable } from "./combinations";
import { estimate } from "./estimate";
import { predict } from "./predict";
import { covarianceTable, effectsTable, fittedTable, regressionRecord, regressionSummary } from "./tables";
import { specificationTable } from "./tests";

export const PANEL_REGRESSION_IMPLEMENTATIONS: readonly Implementation[] = [
  implement(PANEL_REGRESS, (call) => {
    const dataset = openDataset(call);
    if (call.values.show === "tests") return specificationTable(call, dataset);
    const regression = estimate(call, dataset);
    switch (call.values.show) {
      case "coefficients":
        return coefficientsTable(call, regression);
      case "summary":
        return regressionSummary(call, regression);
      case "fitted":
        return fittedTable(regression);
      case "effects":
        return effectsTable(regression);
      case "covariance":
        return covarianceTable(regression);
      case "combinations":
        return combinationsTable(call, regression, call.values.combine!);
      case "paper":
        return termsPaper(
          call,
          regressionRecord(call, regression),
          call.values.y.join(", "),
          coefficientsTable(call, regression),
        );
    }
  }),
  implement(PANEL_PREDICT, predict),
];
