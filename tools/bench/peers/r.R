# Times one job in one R package: Rscript r.R JOB FILE.csv
# Prints "result", the median seconds (of one replication, for a bootstrap), then the figures to compare.
# Loading the data and the package is not timed. Exits with 3 if the package isn't installed.
arguments <- commandArgs(trailingOnly = TRUE)
slopes <- c("vala", "debta", "cfa", "sales")

need <- function(package) {
  if (!suppressMessages(require(package, character.only = TRUE, quietly = TRUE))) quit(status = 3)
}

# One warm-up, then up to 15 runs, as five seconds allow.
timed <- function(run, answer = function(result) NULL, per = 1) {
  result <- run()
  seconds <- c()
  while (length(seconds) < 15 && sum(seconds) < 5) {
    start <- Sys.time()
    run()
    seconds <- c(seconds, as.numeric(Sys.time() - start, units = "secs"))
  }
  c(median(seconds) / per, answer(result))
}

pstr_model <- function(data) {
  need("PSTR")
  regressors <- c(grep("^dt_", names(data), value = TRUE), slopes)
  NewPSTR(tibble::as_tibble(data), dep = "inva", indep = regressors, indep_k = slopes, tvars = "vala", im = 1, iT = 14)
}
pstr_fit <- function(model) {
  EstPSTR(model, im = 1, iq = 1, useDelta = TRUE, par = c(log(0.63), 0), vLower = 4, vUpper = 4)
}

# The time of further replications alone, so that a bootstrap's start-up isn't scaled with them.
per_replication <- function(run, count) {
  elapsed <- function(reps) system.time(run(reps))[["elapsed"]]
  run(2)
  (elapsed(2 + count) - elapsed(2)) / count
}

clustered <- function(data, formula) {
  need("plm")
  panel <- pdata.frame(data, index = names(data)[1:2])
  run <- function() {
    fit <- plm(formula, panel, model = "within")
    c(coef(fit), sqrt(diag(vcovHC(fit))))
  }
  timed(run, identity)
}

# Without its small-sample factors, fixest's errors are our classic ones.
use_fixest <- function() {
  need("fixest")
  setFixest_nthreads(2)
  setFixest_notes(FALSE)
  setFixest_ssc(ssc(adj = FALSE, cluster.adj = FALSE))
}
fixest_clustered <- function(data, formula) {
  use_fixest()
  timed(function() coeftable(feols(formula, data, vcov = "cluster"))[, 1:2], c)
}
# All the horizons in one call, which builds the lags once.
fixest_projections <- function(data, formula, errors) {
  use_fixest()
  run <- function() {
    fits <- feols(formula, data, panel.id = names(data)[1:2], vcov = errors)
    sapply(fits, function(fit) coeftable(fit)[1, 1:2])
  }
  timed(run, function(result) c(t(result)))
}

jobs <- list(
  fixest_hansen = function(data) fixest_clustered(data, inva ~ vala + debta + cfa + sales | cusip),
  fixest_units = function(data) fixest_clustered(data, y ~ x.[1:10] | unit),
  fixest_twoways = function(data) fixest_clustered(data, y ~ x.[1:10] | unit + period),
  fixest_history = function(data) {
    formula <- f(mortgdp, 0:12) ~ stir + l(mortgdp, 1:2) + l(stir, 1:2) + l(lrgdp, 1:2) | country + year
    fixest_projections(data, formula, DK(3) ~ year)
  },
  fixest_projection = function(data) {
    fixest_projections(data, f(y, 0:8) ~ x1 + l(y, 1:2) + x2 + x3 | unit + period, "cluster")
  },
  LinTest = function(data) {
    model <- pstr_model(data)
    timed(function() LinTest(model), function(result) with(result$test[[1]][[1]], c(LM1_X, LM2_X)))
  },
  EstPSTR = function(data) {
    model <- pstr_model(data)
    timed(function() pstr_fit(model), function(result) result$s2)
  },
  EvalTest = function(data) {
    model <- pstr_model(data)
    timed(function() EvalTest(pstr_fit(model), vq = data$vala))
  },
  WCB_LinTest = function(data) {
    model <- pstr_model(data)
    per_replication(function(reps) WCB_LinTest(model, iB = reps), 100)
  },
  WCB_TVTest = function(data) {
    model <- pstr_model(data)
    fit <- pstr_fit(model)
    per_replication(function(reps) WCB_TVTest(fit, iB = reps), 8)
  },
  lp_lin = function(data) {
    need("lpirfs")
    # Centring changes no response. Without it, lpirfs's normal equations leave its bands only four digits here.
    data <- as.data.frame(scale(data, scale = FALSE))
    run <- function() {
      lp_lin(data, lags_endog_lin = 12, trend = 0, shock_type = 1, confint = qnorm(0.975), hor = 48, num_cores = 2)
    }
    timed(run, function(result) c(result$irf_lin_mean[1, , 4], result$irf_lin_up[1, , 4]))
  },
  lp_lin_panel = function(data) {
    need("lpirfs")
    columns <- data[c("cusip", "year", "inva", "cfa", "vala", "debta")]
    run <- function() {
      lp_lin_panel(columns, endog_data = "inva", cumul_mult = FALSE, shock = "cfa", diff_shock = FALSE,
        l_exog_data = c("inva", "vala", "debta"), lags_exog_data = 2, robust_cov = "vcovSCC",
        confint = qnorm(0.975), hor = 6)
    }
    timed(run, function(result) c(result$irf_panel_mean, result$irf_panel_up))
  },
  plm = function(data) clustered(data, reformulate(slopes, "inva")),
  plm_large = function(data) clustered(data, reformulate(paste0("x", 1:10), "y")),
  rq_sparse = function(data) {
    need("quantreg")
    n <- nrow(data)
    unit <- match(data$cusip, unique(data$cusip))
    run <- function() {
      dummies <- new("matrix.csr", ra = rep(1, n), ja = unit, ia = 1:(n + 1L), dimension = c(n, max(unit)))
      rq.fit.sfn(cbind(as.matrix.csr(as.matrix(data[slopes])), dummies), data$inva, tau = 0.5)
    }
    timed(run, function(result) result$coefficients[1:4])
  }
)

figures <- suppressMessages(jobs[[arguments[1]]](read.csv(arguments[2])))
cat("\nresult", format(figures, digits = 15), "\n")
