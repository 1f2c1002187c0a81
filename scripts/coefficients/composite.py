"""The Gauss rules, Hankel's expansions and the ends of a deep composite."""

from mpmath import mp

from coefficients.fitting import DOUBLE, gauss_legendre, header, interpolate
from definitions import Real

LEAST_DEPTH = 16


def rule(name: str, size: int) -> str:
    nodes, weights = gauss_legendre(size)
    return f"""\
struct {name} {{
  static constexpr int pairs = {size // 2};

{DOUBLE.array("node", nodes[: size // 2])}
{DOUBLE.array("weight", [2 * w for w in weights[: size // 2]])}
}};"""


def hankel(order: int) -> str:
    def amplitude(square: Real) -> Real:
        z = 1 / mp.sqrt(square)
        phase = z - (2 * order + 1) * mp.pi / 4
        return mp.hankel1(order, z) * mp.sqrt(mp.pi * z / 2) * mp.expj(-phase)

    most = mp.one / LEAST_DEPTH**2
    real = interpolate(lambda s: amplitude(s).real, 0, most, 7, 4e-16)
    imaginary = interpolate(lambda s: amplitude(s).imag / mp.sqrt(s), 0, most, 7, 4e-15)
    return f"{DOUBLE.polynomial(f'p{order}', real)}\n{DOUBLE.polynomial(f'q{order}', imaginary)}"


def fresnel(t: Real) -> Real:
    tau = 3 * (1 + t) / (1 - t)
    return (tau + 3) * mp.expj(tau**2) * mp.erfc(mp.expjpi(0.25) * tau)


def text() -> str:
    stretch = interpolate(lambda w: 1 / mp.sqrt(1 - w), 0, mp.mpf(0.5), 19, 6e-15)
    real = interpolate(lambda t: fresnel(t).real, -mp.one, mp.one, 38, 6e-15)
    imaginary = interpolate(lambda t: fresnel(t).imag, -mp.one, mp.one, 38, 6e-15)
    body = f"""\
// Gauss-Legendre rules on [-1, 1]. Only the positive nodes are listed. Each weight is that of the
// pair of nodes +-x, and the weights add up to 1.
{rule("ShortRule", 10)}

{rule("PanelRule", 32)}

// J_n(z) = sqrt(2 / (pi z)) Re((p + i q / z) e^(i (z - n pi/2 - pi/4))), in powers of 1 / z^2.
struct HankelCoefficients {{
  static constexpr double least_depth = {LEAST_DEPTH};

{hankel(0)}
{hankel(1)}
}};

struct EndCoefficients {{
  // 1 / sqrt(1 - w), for 0 <= w <= 1/2.
{DOUBLE.polynomial("stretch", stretch)}

  // (tau + 3) W(tau) in powers of (tau - 3) / (tau + 3), for tau >= 0. ends.hpp defines W.
{DOUBLE.polynomial("fresnel_real", real)}
{DOUBLE.polynomial("fresnel_imaginary", imaginary)}
}};"""
    return header(['"coscos/kernel/common/polynomial.hpp"'], body)
