"""Prints the expected values of PosteriorTests: the same models by brute force, with Gauss-Legendre rules and SciPy's functions."""
import numpy as np
from scipy import special, stats


def rule(edges, order):
    t, w = np.polynomial.legendre.leggauss(order)
    a, b = np.asarray(edges[:-1])[:, None], np.asarray(edges[1:])[:, None]
    return ((a + b) / 2 + (b - a) / 2 * t).ravel(), ((b - a) / 2 * w).ravel()


def gaussian(r, sigma, tau):
    variance = sigma**2 + tau**2
    return np.exp(-r**2 / variance / 2) / np.sqrt(variance)


def laplace(r, sigma, tau):
    b = tau / np.sqrt(2)
    side = lambda r: np.exp(sigma**2 / b**2 / 2 - r / b + special.log_ndtr(r / sigma - sigma / b))
    return np.where(b < 1e-4 * sigma, gaussian(r, sigma, tau) / np.sqrt(2 * np.pi), (side(r) + side(-r)) / (2 * b))


def posterior(density, x, u, dof):
    x, u = np.array(x, float), np.array(u, float)
    prior = 1.4826 * np.median(abs(x - np.median(x))) or np.median(u)
    rows = []
    for s, ws in zip(*rule([-18, -12, -8, -6, *np.arange(-4, 5.5, 0.5), 6, 8, 12, 16, 20], 8)):
        tau = prior * np.exp(s)
        steps = u.min() * 2.0 ** np.arange(np.log2(100 * (tau + np.ptp(x)) / u.min()))
        mu, w = rule(np.unique(np.r_[x, (x[:, None] + np.r_[steps[:8], -steps[:8]]).ravel(), x.min() - steps, x.max() + steps]), 8)
        for xj, uj, nu in zip(x, u, dof):
            sigma, p = np.array([uj]), np.ones(1)
            if nu:
                t, p = rule([-2.5, -1.2, *np.arange(-0.6, 6, 0.3), 7, 9], 6)
                sigma = uj * np.exp(t)
                p = p * sigma * stats.halfcauchy.pdf(sigma, scale=np.median(u)) * stats.chi2.pdf(nu * uj**2 / sigma**2, nu) / sigma**2
            w = w * (density((xj - mu)[:, None], sigma, tau) @ p)
        w = w * ws * tau * stats.halfcauchy.pdf(tau, scale=prior)
        rows.append([w.sum(), w @ mu, w @ mu**2, w.sum() * tau, w.sum() * tau**2])
    _, mean, square, tau, tau2 = np.sum(rows, 0) / np.sum(rows, 0)[0]
    return f"{mean:.9g}, {np.sqrt(square - mean**2):.9g}, {tau:.9g}, {tau2:.9g}"


np.seterr(all="ignore")
for name, case in {
    "five": ([0.3, -1.1, 2.5, 0.9, 4.2], [0.5, 0.4, 0.8, 0.3, 1.1], [0] * 5),
    "three": ([1, 2, 4], [1, 0.5, 2], [0] * 3),
    "sharp": ([0, 1, 3, 7], [0.01, 0.02, 0.01, 0.03], [0] * 4),
    "equal": ([5, 5, 5, 6], [1, 1, 1, 1], [0] * 4),
    "dof": ([0.3, -1.1, 2.5, 0.9, 4.2], [0.5, 0.4, 0.8, 0.3, 1.1], [2, 9, 0, 30, 4]),
    "outlier": ([0, 0.2, -0.3, 0.1, -0.1, 25], [0.2, 0.3, 0.2, 0.25, 0.2, 0.3], [0, 0, 0, 0, 0, 3]),
}.items():
    for method, density in (("bayes", gaussian), ("laplace", laplace)):
        print(f'    [InlineData("{method}", "{name}", {posterior(density, *case)})]')
