# The hierarchical Gaussian model in JAGS: bayes.R RESULTS.csv ITERATIONS. Every laboratory must have degrees of freedom.
# The laboratory effects are integrated out, which makes the chain both cheaper and better mixed. Only the sampling is timed.
suppressMessages(library(rjags))
arguments <- commandArgs(trailingOnly = TRUE)
results <- read.csv(arguments[1])
iterations <- as.integer(arguments[2])

definition <- "model {
  mu ~ dnorm(0, 1e-10)
  tau ~ dt(0, pow(tauScale, -2), 1) T(0,)
  for (j in 1:length(x)) {
    sigma[j] ~ dt(0, pow(sigmaScale, -2), 1) T(0,)
    squares[j] ~ dgamma(nu[j] / 2, 1 / (2 * sigma[j]^2))
    x[j] ~ dnorm(mu, 1 / (tau^2 + sigma[j]^2))
  }
}"
data <- with(results, list(x = value, nu = dof, squares = dof * u^2, tauScale = mad(value), sigmaScale = median(u)))
start <- with(results, list(mu = median(value), tau = mad(value), sigma = u, .RNG.name = "base::Mersenne-Twister", .RNG.seed = 1))
model <- jags.model(textConnection(definition), data, start, quiet = TRUE)
seconds <- system.time(chain <- coda.samples(model, c("mu", "tau"), iterations, progress.bar = "none")[[1]])[["elapsed"]]

# Each figure with its standard error, from the scatter of 50 batches.
batch <- ceiling(seq_len(iterations) * 50 / iterations)
figure <- function(draws, statistic) sprintf("[%.9g, %g]", statistic(draws), sd(tapply(draws, batch, statistic)) / sqrt(50))
mu <- as.numeric(chain[, "mu"])
cat(sprintf('{"seconds": %g, "value": %s, "u": %s, "tau": %s}', seconds, figure(mu, mean), figure(mu, sd), figure(as.numeric(chain[, "tau"]), mean)))
