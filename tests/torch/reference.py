"""The distribution on [-pi, pi] and its derivatives, by mpmath's quadrature of the definitions."""

import math

from mpmath import mp

mp.dps = 45
PI = mp.mpf(math.pi)


class Reference:
    def __init__(self, loc, kappa):
        self.loc, self.kappa = mp.mpf(loc), mp.mpf(kappa)
        self.log_scale = mp.log(2 * mp.pi * mp.besseli(0, self.kappa))
        self.resultant = mp.besseli(1, self.kappa) / mp.besseli(0, self.kappa)
        over_kappa = self.resultant / self.kappa if kappa else mp.mpf(0.5)
        self.slope = 1 - over_kappa - self.resultant**2

    def log_prob(self, x):
        return self.kappa * mp.cos(x - self.loc) - self.log_scale

    def pdf(self, x):
        return mp.exp(self.log_prob(x))

    def in_loc(self, x):
        """Of log_prob, as is the next."""
        return self.kappa * mp.sin(x - self.loc)

    def in_kappa(self, x):
        return mp.cos(x - self.loc) - self.resultant

    def up_to(self, x, weight=lambda t: 1):
        """The integral of the weighted density from -pi, cut where the density changes fast."""
        mode = self.loc - 2 * mp.pi * mp.nint(self.loc / (2 * mp.pi))
        steps = [k / mp.sqrt(1 + self.kappa) for k in (-12, -6, -3, 0, 3, 6, 12)]
        cuts = [mode + 2 * mp.pi * turn + step for turn in (-1, 0, 1) for step in steps]
        points = sorted([-PI, mp.mpf(x), *(cut for cut in cuts if -PI < cut < x)])
        return mp.quad(
            lambda t: self.pdf(t) * weight(t), points, method="gauss-legendre", maxdegree=4
        )

    def entropy(self):
        return self.log_scale - self.kappa * self.resultant

    def divergence(self, other):
        across = other.kappa * mp.cos(self.loc - other.loc)
        return other.log_scale - self.log_scale + (self.kappa - across) * self.resultant
