"""The DerSimonian-Laird bootstrap in vectorised NumPy, with every unilateral and pair interval.

Usage: bootstrap.py RESULTS.csv REPLICATES. The laboratories must all be included and have no degrees of freedom.
Written to be fast: one contiguous row per laboratory, no Python loop over replicates, selection instead of sorting,
and work done in place.
"""
import csv
import json
import sys

import numpy as np

with open(sys.argv[1], encoding="utf-8") as file:
    rows = list(csv.DictReader(file))
x, u = (np.array([float(row[column]) for row in rows]) for column in ("value", "u"))
n, replicates = len(x), int(sys.argv[2])
variance = u[:, None] ** 2

w = u**-2
s1, s2, s3 = (np.sum(w**power) for power in (1, 2, 3))
c = s1 - s2 / s1
q = w @ (x - w @ x / s1) ** 2
t = (q - n + 1) / c
q_variance = 2 * (n - 1) + 4 * c * t + 2 * (s2 - 2 * s3 / s1 + s2**2 / s1**2) * t**2

random = np.random.Generator(np.random.SFC64(1))
tau2 = np.maximum(0, (random.gamma(q**2 / q_variance, q_variance / q, replicates) - n + 1) / c)
work = variance + tau2
draws = random.standard_normal((n, replicates))
draws *= np.sqrt(work, out=work)

refitted_q = w @ np.square(draws, out=work) - (w @ draws) ** 2 / s1
np.add(variance, np.maximum(0, (refitted_q - n + 1) / c), out=work)
weights = np.reciprocal(work, out=work)
means = np.einsum("ij,ij->j", weights, draws) / weights.sum(axis=0)

rank = int(np.ceil(0.95 * replicates)) - 1
distances = np.empty(replicates)


def half_width(a, b):
    np.abs(np.subtract(a, b, out=distances), out=distances)
    distances.partition(rank)
    return distances[rank]


json.dump(
    {
        "value": np.average(x, weights=1 / (u**2 + max(0, t))),
        "u": means.std(),
        "equivalences": [half_width(row, means) for row in draws],
        "pairs": [half_width(draws[a], draws[b]) for a in range(n) for b in range(a + 1, n)],
    },
    sys.stdout,
)
