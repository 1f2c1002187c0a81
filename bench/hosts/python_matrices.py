"""Correlation matrices from Python, on one thread, under normal spreads. Times are per matrix."""

from functools import partial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import integrate, linalg

import coscos
import report
from turns import compare, timed

ACROSS, ELEVATION, UPWARD = np.radians([10, -15, 9])


def rule(deviation: float, depth: float) -> tuple[Any, Any]:
    """The fewest equal steps that are good to about 1e-12."""
    if deviation == 0:
        return np.zeros(1), np.ones(1)
    step = 2 * np.pi / ((depth + 5 * depth ** (1 / 3)) * deviation + 7.4)
    t = step * np.arange(-np.ceil(7.2 / step), np.ceil(7.2 / step) + 1)
    weights = np.exp(-t * t / 2)
    return deviation * t, weights / weights.sum()


def trapezoid(columns: int, rows: int, azimuth: Any, elevation: float, upward: float) -> Any:
    """One exponential a node, its powers by multiplication, and each distinct entry once."""
    x, x_weights = rule(ACROSS, np.pi * (columns - 1))
    y, y_weights = rule(upward, np.pi * np.hypot(columns - 1, rows - 1))
    step = np.exp(1j * np.pi * np.sin(azimuth[:, None, None] + x) * np.cos(elevation + y)[:, None])
    if step.size > 4000:
        power, means = step.copy(), np.ones((columns, *step.shape[:2]), complex)
        for k in range(1, columns):
            means[k] = power @ x_weights
            power *= step
    else:
        means = np.ones((columns, *step.shape), complex)
        means = np.concatenate([means[:1], np.cumprod(means[1:] * step, 0)]) @ x_weights
    phases = np.exp(1j * np.pi * np.outer(np.sin(elevation + y), np.arange(1 - rows, rows)))
    half = (means @ (y_weights[:, None] * phases)).transpose(1, 2, 0)
    lags = np.concatenate([half[:, ::-1, :0:-1].conj(), half], 2)
    windows = sliding_window_view(lags, (rows, columns), (1, 2))[..., ::-1, ::-1]
    return np.ascontiguousarray(windows).reshape(-1, rows * columns, rows * columns)


def normal(t: float) -> float:
    return float(np.exp(-t * t / 2) / np.sqrt(2 * np.pi))


def adaptive(antennas: int, azimuth: float, elevation: float, upward: float) -> Any:
    """One quadrature for each entry of the first column, at SciPy's default tolerance."""
    quad = partial(integrate.quad, a=-8, b=8, limit=500, complex_func=True)

    def level(depth: float) -> Any:
        return quad(lambda t: normal(t) * np.exp(1j * depth * np.sin(azimuth + ACROSS * t)))[0]

    def spread(depth: float) -> Any:
        return quad(lambda t: normal(t) * level(depth * np.cos(elevation + upward * t)))[0]

    return linalg.toeplitz([1, *map(spread if upward else level, np.pi * np.arange(1, antennas))])


def case(label: str, grid: tuple[int, int], both: bool, few: int, with_quad: bool) -> None:
    elevation, upward = (ELEVATION, UPWARD) if both else (0, 0)
    side = grid[0] * grid[1]
    azimuth = np.random.default_rng(1).uniform(-1, 1, 2**22 // side**2 + 1)
    out = coscos.correlation(grid, azimuth, ACROSS, elevation, upward)
    batch = partial(coscos.correlation, grid, azimuth, ACROSS, elevation, upward, out=out)
    ours = timed(azimuth.size, batch, 3)
    peer = partial(trapezoid, *grid, azimuth[:few], elevation, upward)
    np.testing.assert_allclose(peer(), out[:few], rtol=0, atol=1e-11)
    compare(f"{label} vs. a NumPy trapezoid rule", ours, timed(few, peer, 3))
    if with_quad:
        slow = partial(adaptive, side, azimuth[0], elevation, upward)
        np.testing.assert_allclose(slow(), out[0], rtol=0, atol=1e-7)
        compare(f"{label} vs. quad", ours, timed(1, slow), 3)
    if not both:
        one = timed(1, lambda: coscos.correlation(side, 0.5, 0.17), 2000)
        compare(f"{label} vs. a call of ours for each matrix", ours, one, 9)


def expectations() -> None:
    """The first columns of 50 matrices for a line of 100. The time is for one entry."""
    azimuth, depth = np.linspace(-1, 1, 50)[:, None], np.pi * np.arange(100)
    x, weights = rule(ACROSS, depth[-1])

    def by_rule() -> Any:
        step = np.exp(1j * np.pi * np.sin(azimuth + x))
        power, means = step.copy(), np.ones((depth.size, azimuth.size), complex)
        for k in range(1, depth.size):
            means[k] = power @ weights
            power *= step
        return means.T

    ours = partial(coscos.expectation, azimuth, ACROSS, outer="expi", inner="sin", depth=depth)
    np.testing.assert_allclose(by_rule(), ours(), rtol=0, atol=1e-11)
    count = azimuth.size * depth.size
    label = "100 expectations vs. a NumPy trapezoid rule"
    compare(label, timed(count, ours, 10), timed(count, by_rule, 5), 9)


def main() -> None:
    previous = coscos.set_threads(1)
    expectations()
    case("line of 100", (100, 1), False, 50, True)
    case("line of 100, both spreads", (100, 1), True, 1, False)
    case("16 by 16, both spreads", (16, 16), True, 8, False)
    case("line of 4, both spreads", (4, 1), True, 50, True)
    coscos.set_threads(previous)


if __name__ == "__main__":
    report.print_header()
    main()
