"""Bounds on the range reduction: how far the reduced limits reach, and how wrong they can be.

Two facts show that an operation is exact. A floating-point number of size at least 2^e is a
multiple of 2^(e+1) u. And a multiple of g is a floating-point number if its size is at most g / u.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from flint import arb

from proof.balls import floor_power, lowest_power
from proof.graph import require
from proof.model import Kernel


class LastReduction(NamedTuple):
    """The reduction that every path ends with, for limits below near_limit."""

    reach: arb  # bounds a reduced limit of a wide interval, and the midpoint of a narrow one
    drift: arb  # bounds the error that the two-term pi causes, in units of u


class Pass(NamedTuple):
    """One pass of the far path's loop."""

    # This bounds the result. The ends of a narrow interval share the multiple of one of them, so
    # the other end's result is larger by up to the width.
    size: arb
    error: arb  # bounds the error modulo pi before the pass's last rounding, in units of u


class Binade(NamedTuple):
    """Limits that go through the loop, of which the larger is below 2 start OVERLAP."""

    start: float
    first_pass: Pass  # for a limit of at least `start`
    total_error: arb  # bounds the error of all passes for any limit of a wide interval, in u
    passes: int  # bounds the number of passes


# A larger limit just past a power of two counts to the binade below. So in each binade, either both
# limits are at least `start`, or their distance is at least (OVERLAP - 1) start.
OVERLAP = 1 + 2.0**-10


def pi_error(kernel: Kernel) -> arb:
    return abs(arb.pi() - kernel.pi_high - kernel.pi_low)


def reduction_below(kernel: Kernel, size: arb, narrow_limit: float) -> LastReduction:
    """Bounds one reduction of a number below `size`. A single point has a `narrow_limit` of 0."""
    u = kernel.u
    multiple = size * kernel.inverse_pi + 1
    require(kernel.shift * u == 0.75 and multiple * u < 0.25, "the shift rounds to an integer")

    midpoint_rounding = u * (floor_power(size) + narrow_limit) if narrow_limit else 0
    reach = arb.pi() / 2 + size * abs(arb.pi() * kernel.inverse_pi - 1) + midpoint_rounding
    # If k is not 0, then x is at least 1, so both x and k pi_high are multiples of 2 u.
    furthest = reach + narrow_limit / 2 + multiple * abs(arb.pi() - kernel.pi_high)
    require(furthest < 2 and arb.pi() - furthest > 1, "x - k pi_high is exact")
    return LastReduction(reach, multiple * pi_error(kernel) / u)


def last_reduction(kernel: Kernel) -> LastReduction:
    near = kernel.near_path_limit * (1 + 4 * kernel.u) < kernel.near_limit
    require(near, "the near path stays near")
    return reduction_below(
        kernel, arb(kernel.near_limit) + kernel.narrow_limit, kernel.narrow_limit
    )


def one_pass(kernel: Kernel, start: float, narrow: bool) -> Pass:
    """Bounds a pass for |x| from `start` to 2 start OVERLAP, in sixteen pieces."""
    u, worst = kernel.u, Pass(arb(0), arb(0))
    for piece in range(16, 32):
        least, most = arb(start) * piece / 16, arb(start) * (piece + 1) / 16 * OVERLAP
        quotient = most * kernel.inverse_pi
        grain_of_k = 2 * u * lowest_power(least * kernel.inverse_pi)
        k_error = u * floor_power(quotient) + (0 if grain_of_k >= 1 else 0.5)

        first, size = (
            most * abs(pi * kernel.inverse_pi - 1) + pi * k_error
            for pi in (arb(kernel.pi_high), arb.pi())
        )
        first += kernel.narrow_limit if narrow else 0
        grain_of_product = grain_of_k.max(arb(1)) / Fraction(kernel.pi_high).denominator
        is_exact = first < grain_of_product.min(2 * u * start) / u
        error = (quotient + k_error) * pi_error(kernel) / u + (
            0 if is_exact else floor_power(first)
        )
        worst = Pass(worst.size.max((size + u * error) * (1 + u)), worst.error.max(error))
    return worst


def far_binades(kernel: Kernel, narrow: bool) -> Iterator[Binade]:
    """Yields each binade from near_limit to periodic_limit.

    The smaller limit passes through the loop as often as the larger, so the total error covers all
    smaller sizes too. A limit below 1 has k = 0, and a pass leaves it as it is.
    """
    totals: dict[float, arb] = {}
    passes: dict[float, int] = {}
    start, size, error = 1.0, arb(0), arb(0)
    while start < kernel.periodic_limit:
        own = one_pass(kernel, start, narrow)
        size, error = size.max(own.size), error.max(own.error + floor_power(own.size))
        again = not size < kernel.near_limit
        require(not again or floor_power(size) < start, "the loop makes progress")
        totals[start] = error + (totals[floor_power(size)] if again else 0)
        passes[start] = 1 + (passes[floor_power(size)] if again else 0)
        if 2 * start * OVERLAP >= kernel.near_limit:
            yield Binade(start, own, totals[start], passes[start])
        start *= 2


def require_all_passes(kernel: Kernel, recorded: int) -> None:
    """Checks that the paths with up to `recorded` passes of the loop cover every input."""
    most = max(each.passes for narrow in (False, True) for each in far_binades(kernel, narrow))
    require(most <= recorded, f"the recorded paths cover all inputs, which need {most} passes")
