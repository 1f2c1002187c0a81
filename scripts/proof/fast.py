"""Proves that `fast` is within min(error_bound, SLOPE width + FLOOR) of the integral, plus 4 ULP.

With t = x / pi - k, the kernel computes J0 width + p(t_upper) - p(t_lower), where p(t) = t Q(t^2).
The antiderivative is the case of a lower limit of 0. Larger limits take the exact method, whose
own bound of 4 ULP is within this one.
"""

from flint import arb, arb_poly

from proof import reduction
from proof.balls import floor_power, within
from proof.error_bounds import largest_errors
from proof.graph import require
from proof.methods import J0, Difference
from proof.model import FastKernel
from proof.rounding import UNDERFLOW, odd_polynomial, plain_steps, propagate

SLOPE, FLOOR = 2e-7, 1e-15
CELLS = 500


def rounding_of(kernel: FastKernel) -> arb:
    """Bounds the rounding error of p(t_upper) - p(t_lower)."""
    u, steps = kernel.exact.u, plain_steps(kernel.quotient)
    worst = size = arb(0)
    for i in range(-CELLS, CELLS):
        # The kernel rounds the exact product x inverse_pi to k, so |t| is at most 1/2.
        t = (i + 0.5) / (2 * CELLS) + within(0.251 / CELLS)
        q = propagate(steps, {"r": t}, u)
        of_t = abs(q.value + t * q.by_input["r"]) * (min(floor_power(t), 0.25) + UNDERFLOW)
        worst = worst.max(of_t + abs(t) * q.rounding + floor_power(t * q.value) + UNDERFLOW)
        size = size.max(abs(t * q.value) * (1 + u))
    return (2 * worst + floor_power(2 * size)) * u


def prove(kernel: FastKernel, claim: float) -> str:
    exact, u = kernel.exact, kernel.exact.u
    reduction.require_all_passes(exact, len(kernel.paths) - 3)
    multiple = arb(kernel.limit) * exact.inverse_pi + 1
    require(exact.shift * u == 0.75 and multiple * u < 0.25, "the shift rounds to an integer")

    p = odd_polynomial(kernel.quotient)
    fit = Difference(p(arb_poly([0, 1 / arb.pi()])), "exact")
    _, at_most, steepest = largest_errors(fit, 1.571, within(0))
    # The rounded 1 / pi stretches the argument of the periodic part P. Its derivative,
    # cos(cos x) - J0, is below 1/4, and its second derivative is below 1.
    stretch = abs(arb.pi() * exact.inverse_pi - 1)
    shift = stretch * kernel.limit
    # p jumps where t wraps from 1/2 to -1/2. An interval has up to 1 + width / 3 such places.
    jump = 2 * abs(p(arb(0.5)))
    rounding = rounding_of(kernel)

    # The last rounding is at most u times the computed result. That is the integral, for which it
    # is under one ULP, and the error, for which it is within this factor.
    growth = 1 + 2 * u
    worst = (2 * (at_most + shift / 4) + rounding) * growth
    slope = (steepest * (1 + stretch) + stretch / 4 + shift + jump / 3) * growth
    floor = (jump + rounding) * growth
    require(worst < claim <= 4e-9, f"fast is within {claim}")
    require(slope < SLOPE, f"fast is within {SLOPE} times the width")
    require(floor < FLOOR, f"fast is within {FLOOR} on the narrowest intervals")

    # The errors of J0 and of the width are multiples of the width, and the integrand is at least
    # cos 1. One ULP is more than u times the integral.
    ulp = (abs(exact.j0 - J0) / u + exact.j0) * growth / arb(1).cos() + 1
    require(ulp < 4, "the linear part of fast is within 4 ULP")
    shown = (float(each.upper()) for each in (worst, slope, floor, ulp))
    return "fast: within min({:.3e}, {:.2e} width + {:.1e}) + {:.2f} ULP, proved".format(*shown)
