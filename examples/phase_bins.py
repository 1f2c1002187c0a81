"""The probability that a noisy phase falls in each bin of a quantiser, for many phases at once."""

import numpy as np

import coscos

edges = np.linspace(-np.pi, np.pi, 9)
random = np.random.default_rng(1)
loc = random.uniform(-np.pi, np.pi, (100_000, 1))
kappa = 10 ** random.uniform(-1, 2, loc.shape)

bins = coscos.vonmises.probability(edges[:-1], edges[1:], kappa, loc)
print(f"{bins.shape[0]} phases in {bins.shape[1]} bins; the least likely has {bins.min():.3g}")

# Even the least likely bin has its digits, which a difference of two cdfs would lose.
row, column = np.unravel_index(bins.argmin(), bins.shape)
nodes, weights = np.polynomial.legendre.leggauss(60)
x = edges[column] + (nodes + 1) * np.pi / 8
density = np.exp(kappa[row] * np.cos(x - loc[row])) / (2 * np.pi * np.i0(kappa[row]))
np.testing.assert_allclose(bins.min(), weights @ density * np.pi / 8, rtol=1e-12)
np.testing.assert_allclose(bins.sum(axis=1), 1, rtol=1e-14)
