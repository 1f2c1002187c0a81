"""Small helpers for Arb's real balls."""

import math

from flint import arb


def between(low: arb | float, high: arb | float) -> arb:
    return arb(low).union(arb(high))


def within(radius: arb | float) -> arb:
    return arb(0, arb(radius).abs_upper())


def floor_power(x: arb) -> float:
    """The largest power of two that some |x| reaches, or 0.

    Rounding x to the nearest floating-point number moves it by at most u times this. The conversion
    to float is monotonic and keeps powers of two, so it cannot make the answer too small.
    """
    size = float(x.abs_upper())
    return math.ldexp(0.5, math.frexp(size)[1]) if size else 0.0


def lowest_power(x: arb) -> float:
    """A power of two that no |x| is below, or 0."""
    return floor_power(x.abs_lower() * (1 - 2.0**-40)) if x.abs_lower() > 2.0**-500 else 0.0


def upper_float(x: arb) -> float:
    """A float that is not below any point of x."""
    return math.nextafter(float(x.upper()), math.inf) if x.is_finite() else math.inf
