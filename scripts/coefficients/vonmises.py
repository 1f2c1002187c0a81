"""The von Mises distribution: pi, a sine, the normaliser, two moments and the Gauss rules."""

from mpmath import mp

from coefficients.fitting import DOUBLE, gauss_legendre, header, interpolate
from definitions import Real

NODES = 32
HALF_NODES = 20
GENTLE_TERMS = 21
STEEP_TERMS = 22


def normaliser(u: Real) -> Real:
    kappa = 8 * (1 + u) / (1 - u)
    return 2 * mp.pi * mp.besseli(0, kappa) * mp.exp(-kappa) * mp.sqrt(kappa + 2)


def moment(power: int, side: int, terms: int) -> list[Real]:
    """The mean of ((1 - cos X) (kappa + 1))^power, below kappa = 8 or, with side 1, above."""

    def target(s: Real) -> Real:
        u = (s + side) / 2
        kappa = 8 * (1 + u) / (1 - u)
        ratio = mp.besseli(1, kappa) / mp.besseli(0, kappa)
        return (1 - ratio if power == 1 else 2 * (1 - ratio) - ratio / kappa) * (kappa + 1) ** power

    return interpolate(target, -1, 1, terms, 6e-16)


def extremum_coefficients() -> str:
    half = list(zip(*gauss_legendre(2 * HALF_NODES), strict=True))[:HALF_NODES]
    # From the extremum out, so that the small terms come first.
    nodes = [(t, DOUBLE.round(2 * w)) for t, w in reversed(half)]
    return f"""\
// The positive half of a Gauss-Legendre rule. For each node t with the weight w, the arrays hold w,
// t^2, (1 - t^2) / w^2 and t^2 (1 - t^2) / w^2.
struct ExtremumCoefficients {{
  static constexpr int nodes = {HALF_NODES};
{DOUBLE.array("weight", [w for _, w in nodes])}
{DOUBLE.array("square", [t * t for t, _ in nodes])}
{DOUBLE.array("plain", [(1 - t * t) / w**2 for t, w in nodes])}
{DOUBLE.array("bent", [t * t * (1 - t * t) / w**2 for t, w in nodes])}
}};"""


def gentle_coefficients() -> str:
    terms = GENTLE_TERMS
    p = [*interpolate(lambda x: 2 / mp.sqrt(1 - x), 0, 0.5, terms, 5e-16), mp.mpf(1)]
    beyond = interpolate(lambda r: mp.hyp1f1(1, terms + 1.5, r) / (2 * terms + 1), -2, 1, 9, 1e-13)
    return f"""\
// Let p(n) be the coefficients of a polynomial for 2 / sqrt(1 - x) on [0, 1/2]. The arrays hold
// p(n) / (2n + 1), twice that divided by p(n + 1), and p(n) / p(n + 1). After the last coefficient,
// p is 1 and a fitted polynomial gives g, which series.hpp defines.
struct GentleCoefficients {{
  static constexpr int terms = {terms};
{DOUBLE.array("constant", [p[n] / (2 * n + 1) for n in range(terms)])}
{DOUBLE.array("factor", [2 * p[n] / (2 * n + 1) / p[n + 1] for n in range(terms)])}
{DOUBLE.array("ratio", [p[n] / p[n + 1] for n in range(terms)])}
{DOUBLE.polynomial("beyond", beyond)}
}};"""


def steep_coefficients() -> str:
    def erfcx(t: Real) -> Real:
        z = 12 / (2 - t) - 3
        return mp.sqrt(mp.pi) * mp.exp(z * z) * mp.erfc(z) * (z + 3)

    binomial = [mp.binomial(2 * n, n) / 4**n for n in range(STEEP_TERMS + 1)]
    lag = [n * n * binomial[n - 1] / binomial[n + 1] for n in range(STEEP_TERMS)]
    return f"""\
struct SteepCoefficients {{
  // sqrt(pi) e^(z^2) erfc(z) (z + 3), in powers of 2 - 12 / (z + 3), for 1 <= z <= 6.6.
{DOUBLE.polynomial("erfcx", interpolate(erfcx, -1, 0.75, 18, 4e-16))}

  // With b(n) as the coefficients of 1 / sqrt(1 - v), the arrays hold n, b(n), and
  // n^2 b(n - 1) / b(n + 1).
  static constexpr int terms = {STEEP_TERMS};
{DOUBLE.array("order", [mp.mpf(n) for n in range(STEEP_TERMS)])}
{DOUBLE.array("binomial", binomial[:STEEP_TERMS])}
{DOUBLE.array("lag", lag)}
}};"""


def text() -> str:
    first = DOUBLE.round(+mp.pi)
    second = DOUBLE.round(mp.pi - first)
    sine = interpolate(lambda w: (mp.sinc(mp.sqrt(w)) - 1) / w, 0, mp.mpf(0.64), 7, 2e-17)
    nodes, weights = gauss_legendre(NODES)
    nodes = [(1 + x) / 2 for x in nodes]

    def over_weight(power: int) -> list[Real]:
        return [x**power / DOUBLE.round(w) ** 2 for x, w in zip(nodes, weights, strict=True)]

    body = f"""\
struct VonMisesCoefficients {{
{DOUBLE.constant("pi_high", first)}
{DOUBLE.constant("pi_middle", second)}
{DOUBLE.constant("pi_low", mp.pi - first - second)}

  // (sin h - h) / h^3 in powers of h^2, for |h| <= 0.8.
{DOUBLE.polynomial("sine", sine)}

  // 2 pi e^-kappa I0(kappa) sqrt(kappa + 2), in powers of (kappa - 8) / (kappa + 8).
{DOUBLE.polynomial("normaliser", interpolate(normaliser, -1, 1, 42, 1e-15))}

  // The means of (1 - cos X) (kappa + 1) and of its square. With s = (kappa - 8) / (kappa + 8),
  // they are in powers of 2s + 1 below kappa = 8, and of 2s - 1 above. A single polynomial for
  // both ranges would have coefficients that cancel.
{DOUBLE.polynomial("first_moment_below", moment(1, -1, 39))}
{DOUBLE.polynomial("first_moment_above", moment(1, 1, 30))}
{DOUBLE.polynomial("second_moment_below", moment(2, -1, 39))}
{DOUBLE.polynomial("second_moment_above", moment(2, 1, 33))}

  // 2^x, for |x| <= 1/2.
{DOUBLE.polynomial("exp2", interpolate(lambda x: 2**x, -0.5, 0.5, 11, 4e-16))}

  // A Gauss-Legendre rule on [0, 1], from the last node down. For each node x with the weight w,
  // the arrays hold w, x^2, x / w^2, x^2 / w^2 and x^3 / w^2.
  static constexpr int nodes = {NODES};
{DOUBLE.array("weight", weights)}
{DOUBLE.array("square", [x * x for x in nodes])}
{DOUBLE.array("linear", over_weight(1))}
{DOUBLE.array("quadratic", over_weight(2))}
{DOUBLE.array("cubic", over_weight(3))}
}};

{extremum_coefficients()}

{gentle_coefficients()}

{steep_coefficients()}"""
    return header(['"coscos/kernel/common/polynomial.hpp"'], body)
