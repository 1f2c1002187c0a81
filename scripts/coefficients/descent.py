"""The coefficients of steepest descent: the rules along a ray, and Debye's polynomials."""

from fractions import Fraction
from typing import NamedTuple

from mpmath import mp

from coefficients.fitting import DOUBLE, gauss_legendre, header, minimax
from definitions import Real

DEBYE_TERMS = 8


class Rule(NamedTuple):
    """A Gauss rule for the weight exp(-linear s - quadratic s^2) on [0, end].

    The ray is scaled so that the integrand has fallen by exp(-fall) at s = 1. That fall may be
    linear, quadratic or cubic in s, and this weight is a compromise among the three.
    """

    nodes: int
    fall: int
    linear: int
    quadratic: int
    end: str

    def weight(self, s: Real) -> Real:
        return mp.exp(-self.linear * s - self.quadratic * s * s)


USUAL = Rule(20, 35, 18, 28, "0.95")
FINE = Rule(26, 37, 16, 25, "0.94")


def nodes_and_weights(rule: Rule, grid: tuple[list[Real], list[Real]]) -> list[tuple[Real, Real]]:
    """Stieltjes's procedure on a fine grid, and then the method of Golub and Welsch.

    The weight function is divided out, and the furthest node comes first.
    """
    end = mp.mpf(rule.end)
    points = [(x + 1) / 2 * end for x in grid[0]]
    masses = [w * end * rule.weight(s) for w, s in zip(grid[1], points, strict=True)]
    total = mp.fsum(masses)

    jacobi = mp.zeros(rule.nodes)
    previous, current = [mp.zero] * len(points), [mp.sqrt(mass / total) for mass in masses]
    coupling = mp.zero
    for k in range(rule.nodes):
        jacobi[k, k] = mp.fsum(s * p * p for s, p in zip(points, current, strict=True))
        following = [
            (s - jacobi[k, k]) * p - coupling * q
            for s, p, q in zip(points, current, previous, strict=True)
        ]
        coupling = mp.norm(following)
        previous, current = current, [p / coupling for p in following]
        if k + 1 < rule.nodes:
            jacobi[k, k + 1] = jacobi[k + 1, k] = coupling

    nodes, vectors = mp.eigsy(jacobi)
    pairs = [(s, total * vectors[0, k] ** 2 / rule.weight(s)) for k, s in enumerate(nodes)]
    return sorted(pairs, reverse=True)


def debye_coefficients() -> list[Real]:
    """The sizes of the coefficients of each U_k(p), from p^k to p^(3k), by DLMF 10.41.9."""
    polynomial = {0: Fraction(1)}
    sizes = []
    for _ in range(DEBYE_TERMS):
        sizes += [abs(polynomial[power]) for power in sorted(polynomial)]
        following: dict[int, Fraction] = {}
        for power, c in polynomial.items():
            for step, factor in ((1, 1), (3, -5)):
                derivative = Fraction(power if step == 1 else -power, 2)
                integral = Fraction(factor, 8 * (power + step))
                following[power + step] = following.get(power + step, 0) + c * (
                    derivative + integral
                )
        polynomial = following
    return [mp.mpf(size.numerator) / size.denominator for size in sizes]


def text() -> str:
    grid = gauss_legendre(100)
    nodes, weights = zip(
        *nodes_and_weights(USUAL, grid), *nodes_and_weights(FINE, grid), strict=True
    )
    arc_cosine = minimax(
        lambda r: mp.acos(r) / (2 * mp.pi),
        lambda i, r: mp.sqrt(1 - r) * r**i,
        [mp.mpf(j) / 500 for j in range(500)],
        4,
    )
    body = f"""\
// A Gauss rule along a ray, whose nodes and weights start at index `first` of the arrays below.
struct RayRule {{
  int first, nodes;
  double fall;  // The ray ends where the integrand has fallen by e^-fall.
}};

struct DescentCoefficients {{
  COSCOS_INLINE static constexpr RayRule usual_rule() {{
    return {{0, {USUAL.nodes}, {USUAL.fall}}};
  }}
  COSCOS_INLINE static constexpr RayRule fine_rule() {{
    return {{{USUAL.nodes}, {FINE.nodes}, {FINE.fall}}};
  }}

{DOUBLE.array("node", nodes)}
{DOUBLE.array("weight", weights)}

  // acos(r) / (2 pi sqrt(1 - r)) for 0 <= r <= 1, which gives the angle to 5e-5 radians.
{DOUBLE.polynomial("arc_cosine", arc_cosine)}

  // Debye's polynomials U_k, without their signs. The k + 1 coefficients of U_k(p) / p^k, in powers
  // of p^2, start at index k (k + 1) / 2.
  static constexpr int debye_terms = {DEBYE_TERMS};
{DOUBLE.polynomial("debye", debye_coefficients())}
}};"""
    return header(['"coscos/kernel/common/polynomial.hpp"'], body)
