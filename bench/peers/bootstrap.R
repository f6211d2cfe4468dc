# The DerSimonian-Laird bootstrap with one metafor fit per replicate: bootstrap.R RESULTS.csv REPLICATES
# Only the loop is timed, so neither R's start nor the intervals count against metafor.
suppressMessages(library(metafor))
arguments <- commandArgs(trailingOnly = TRUE)
results <- read.csv(arguments[1])
replicates <- as.integer(arguments[2])
u <- results$u
n <- length(u)

fit <- rma(results$value, sei = u, method = "DL")
s <- sapply(1:3, function(power) sum(u^(-2 * power)))
slope <- s[1] - s[2] / s[1]
t <- (fit$QE - n + 1) / slope
variance <- 2 * (n - 1) + 4 * slope * t + 2 * (s[2] - 2 * s[3] / s[1] + s[2]^2 / s[1]^2) * t^2

set.seed(1)
seconds <- system.time(draws <- replicate(replicates, {
  tau2 <- max(0, (rgamma(1, shape = fit$QE^2 / variance, scale = variance / fit$QE) - n + 1) / slope)
  x <- rnorm(n, sd = sqrt(tau2 + u^2))
  c(rma(x, sei = u, method = "DL")$b, x)
}))[["elapsed"]]

widths <- apply(draws[-1, ], 1, function(x) quantile(abs(x - draws[1, ]), 0.95))
cat(sprintf('{"seconds": %g, "value": %.15g, "u": %g, "equivalences": [%s]}', seconds, fit$b, sd(draws[1, ]), toString(widths)))
