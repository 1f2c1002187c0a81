"""The von Mises distribution: pi, a sine, the normaliser and the Gauss rule of a window."""

from mpmath import mp

from definitions import Real
from tables.fitting import DOUBLE, gauss_legendre, header, interpolate

NODES = 32


def normaliser(u: Real) -> Real:
    kappa = 8 * (1 + u) / (1 - u)
    return 2 * mp.pi * mp.besseli(0, kappa) * mp.exp(-kappa) * mp.sqrt(kappa + 2)


def text() -> str:
    first = DOUBLE.round(+mp.pi)
    second = DOUBLE.round(mp.pi - first)
    sine = interpolate(lambda w: (mp.sinc(mp.sqrt(w)) - 1) / w, 0, mp.mpf(0.64), 7, 2e-17)
    nodes, weights = gauss_legendre(NODES)
    nodes = [(1 + x) / 2 for x in nodes]

    def over_weight(power: int) -> list[Real]:
        return [x**power / DOUBLE.round(w) ** 2 for x, w in zip(nodes, weights, strict=True)]

    body = f"""\
struct VonMisesTables {{
{DOUBLE.constant("pi_high", first)}
{DOUBLE.constant("pi_middle", second)}
{DOUBLE.constant("pi_low", mp.pi - first - second)}

  // (sin h - h) / h^3 in powers of h^2, for |h| <= 0.8.
{DOUBLE.polynomial("sine", sine)}

  // 2 pi e^-kappa I0(kappa) sqrt(kappa + 2), in powers of (kappa - 8) / (kappa + 8).
{DOUBLE.polynomial("normaliser", interpolate(normaliser, -1, 1, 42, 1e-15))}

  // 2^x, for |x| <= 1/2.
{DOUBLE.polynomial("exp2", interpolate(lambda x: 2**x, -0.5, 0.5, 11, 4e-16))}

  // Gauss-Legendre on [0, 1], from the last node down: w, x^2, and x, x^2 and x^3 over w^2.
  static constexpr int nodes = {NODES};
{DOUBLE.array("weight", weights)}
{DOUBLE.array("square", [x * x for x in nodes])}
{DOUBLE.array("linear", over_weight(1))}
{DOUBLE.array("quadratic", over_weight(2))}
{DOUBLE.array("cubic", over_weight(3))}
}};"""
    return header(['"coscos/kernel/common/polynomial.hpp"'], body)
