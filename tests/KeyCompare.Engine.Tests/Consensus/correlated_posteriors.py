"""Prints the expected values of PosteriorTests for correlated results.

A Laplace effect is a Gaussian whose variance is tau^2 times an exponential variate. Given those variates the model is Gaussian,
so the posterior is a weighted average over them, taken here on a Sobol sequence.
"""
import numpy as np
from scipy.stats import qmc


def posterior(x, v, laplace):
    x = np.array(x, float)
    prior = 1.4826 * np.median(abs(x - np.median(x)))
    mix = -np.log(qmc.Sobol(len(x), seed=1).random_base2(16)) if laplace else np.ones((1, len(x)))
    rows = []
    for tau in prior * np.exp(np.arange(-12, 9, 0.2)):
        total = v + tau**2 * mix[:, :, None] * np.eye(len(x))
        inverse = np.linalg.inv(total)
        information = inverse.sum((1, 2))
        mean = inverse.sum(1) @ x / information
        r = x - mean[:, None]
        w = np.exp(-np.einsum("ki,kij,kj->k", r, inverse, r) / 2) / np.sqrt(np.linalg.det(total) * information) * tau / (prior**2 + tau**2)
        rows.append([w.sum(), w @ mean, w @ (mean**2 + 1 / information), w.sum() * tau])
    _, mean, square, tau = np.sum(rows, 0) / np.sum(rows, 0)[0]
    return ", ".join(f"{figure:.{5 if laplace else 8}g}" for figure in (mean, np.sqrt(square - mean**2), tau))


u = np.array([0.5, 0.4, 0.8, 0.3, 1.1])
mixed = np.eye(5)
mixed[[0, 1, 2], [1, 3, 4]] = mixed[[1, 3, 4], [0, 1, 2]] = 0.6, 0.3, -0.4
strong = 0.9 + 0.1 * np.eye(5)
for name, x, correlation in (
    ("mixed", [0.3, -1.1, 2.5, 0.9, 4.2], mixed),
    ("strong", [0.3, -1.1, 2.5, 0.9, 4.2], strong),
    ("close", [0.3, 0.1, 0.5, 0.4, 2.2], strong),
):
    for method in ("bayes", "laplace"):
        print(f'    [InlineData("{method}", "{name}", {posterior(x, correlation * np.outer(u, u), method == "laplace")})]')
