"""coscos.Periodic vs. what SciPy offers for the same work, by CPU time on one thread."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy import integrate, interpolate
from scipy.stats import sampling

import coscos
from program import measure
from turns import Timed, compare, timed

PERIOD, COUNT = 2 * np.pi, 2**16


def smooth(x: Any) -> Any:
    return np.exp(np.sin(x) + np.cos(3 * x))


def by_cpu(count: int, call: Callable[[], object], repeats: int = 1) -> Timed:
    return timed(count, call, repeats, time.process_time)


def integrals(f: coscos.Periodic) -> None:
    random = np.random.default_rng(1)
    lower = random.uniform(-100, 100, COUNT)
    upper = lower + random.uniform(0, PERIOD, COUNT)
    # The spline has as many pieces as our fit. That is quicker than one as accurate as ours.
    knots = np.linspace(0, PERIOD, f.pieces + 1)
    spline = interpolate.CubicSpline(knots, smooth(knots % PERIOD), bc_type="periodic")
    primitive = spline.antiderivative()
    whole = primitive(PERIOD)

    def by_spline() -> Any:
        (first, a), (last, b) = np.divmod(lower, PERIOD), np.divmod(upper, PERIOD)
        return (last - first) * whole + primitive(b) - primitive(a)

    np.testing.assert_allclose(by_spline(), f.integrate(lower, upper), atol=1e-4)
    ours = by_cpu(COUNT, lambda: f.integrate(lower, upper), 20)
    compare("Periodic: integrals vs. a CubicSpline", ours, by_cpu(COUNT, by_spline, 2), 9)


def inverse(f: coscos.Periodic) -> None:
    class Density:
        pdf = staticmethod(smooth)

    def set_up() -> Any:
        return sampling.NumericalInversePolynomial(Density(), domain=(0, PERIOD), center=0.2)

    share, whole, peer = np.random.default_rng(1).random(COUNT), f.average * PERIOD, set_up()
    np.testing.assert_allclose(peer.ppf(share), f.upper_limit(0, share * whole), atol=1e-7)
    ours = by_cpu(COUNT, lambda: f.upper_limit(0, share * whole), 10)
    label = "vs. NumericalInversePolynomial"
    compare(f"Periodic: inverse {label}", ours, by_cpu(COUNT, lambda: peer.ppf(share), 10), 9)
    fit = by_cpu(1, lambda: coscos.Periodic(smooth, PERIOD), 10)
    compare(f"Periodic: set-up {label}", fit, by_cpu(1, set_up))
    quad = by_cpu(1, lambda: integrate.quad(smooth, 0, PERIOD), 20)
    compare("Periodic: a fit vs. one quad over a period", fit, quad)


def channels(program: Path) -> None:
    """From 270 channels of 100 phases to their integrals over 32 bins. The time is for them all."""
    phase, edges = np.arange(100) / 100, np.linspace(0, 1, 33)
    signal = np.random.default_rng(1).random((270, 100))
    knots, closed = np.append(phase, 1), np.append(signal, signal[:, :1], axis=1)

    def by_coscos() -> Any:
        return coscos.Periodic.spline(phase, signal, 1)[:, None].integrate(edges[:-1], edges[1:])

    def by_scipy() -> Any:
        spline = interpolate.CubicSpline(knots, closed, axis=1, bc_type="periodic")
        return np.diff(spline.antiderivative()(edges, extrapolate=False))

    def by_gsl() -> float:
        return measure(program, ["channels/gsl"], 1, 0.01).nanoseconds["channels/gsl"]

    np.testing.assert_allclose(by_coscos(), by_scipy(), atol=1e-13)
    ours = by_cpu(1, by_coscos, 20)
    compare("Periodic: 270 channels vs. a CubicSpline", ours, by_cpu(1, by_scipy, 5), 15)
    compare("Periodic: 270 channels vs. a C loop on GSL", ours, by_gsl, 15)


def main(program: Path) -> None:
    previous = coscos.set_threads(1)
    f = coscos.Periodic(smooth, PERIOD)
    integrals(f)
    inverse(f)
    channels(program)
    coscos.set_threads(previous)
