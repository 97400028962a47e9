# Writes four invented rows with haven 2.5: Rscript write.R
library(haven)
formatted <- function(x, format) structure(x, format.stata = format)
rows <- tibble::tibble(
  country = labelled(c(1L, 1L, 2L, 7L), c(Norland = 1L, "Côte Sud" = 2L)),
  day = as.Date(c("1959-12-31", "1960-01-01", "2001-03-31", NA)),
  month = formatted(c(-1, 0, 494, NA), "%tm"),
  quarter = formatted(c(-1, 0, 164, NA), "%tqCCYY!qq"),
  half = formatted(c(-1, 0, 82, NA), "%th"),
  week = formatted(c(-1, 0, 2144, NA), "%tw"),
  year = formatted(c(1959, 1960, 2001, NA), "%ty"),
  stamp = as.POSIXct(c("1960-01-01 06:00", "1960-01-02 00:00", "2001-03-31 12:00", NA), tz = "UTC"),
  value = c(-1.5, tagged_na("a"), 1e300, tagged_na("z")),
  name = c("São Tomé", "", "007", "=1+1")
)
for (version in c(8, 10, 12, 13, 14, 15)) {
  release <- c("8" = 113, "10" = 114, "12" = 115, "13" = 117, "14" = 118, "15" = 119)[[as.character(version)]]
  write_dta(rows, sprintf("haven-%d.dta", release), version = version)
}
