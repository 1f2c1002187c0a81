"""The local scattering model: correlation matrices of a linear array, for many users in one call.

Antennas are half a wavelength apart, so entry (r, c) is the mean of exp(i pi (r - c) sin X).
"""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

import coscos

Density = Literal["normal", "laplace", "uniform"]
Matrices = NDArray[np.complex128]

K = np.arange(32)


def toeplitz(columns: Matrices) -> Matrices:
    """The Hermitian Toeplitz matrices with these first columns."""
    lag = K[:, None] - K
    return np.where(lag >= 0, columns[..., abs(lag)], columns[..., abs(lag)].conj())


def mean_phasor(depth: Any, angles: Any, deviation: float, density: Density = "normal") -> Any:
    centres = np.expand_dims(angles, -1)
    return coscos.expectation(
        centres, deviation, density=density, outer="expi", inner="sin", depth=depth
    )


def correlation(angles: ArrayLike, deviation: float, density: Density) -> Matrices:
    return toeplitz(mean_phasor(np.pi * K, angles, deviation, density))


def with_elevation(azimuth: Any, elevation: Any, deviation: float) -> Matrices:
    """The mean of exp(i pi k sin X cos Y), for normal X and Y of one deviation.

    X + Y and X - Y are independent, and sin X cos Y is the mean of their sines.
    """
    both = mean_phasor(
        np.pi * K / 2, [azimuth + elevation, azimuth - elevation], 2**0.5 * deviation
    )
    return toeplitz(both[0] * both[1])


def with_unequal_spreads(azimuth: Any, elevation: float, across: float, upward: float) -> Matrices:
    """The same with a deviation for each: exact in X, and a rule in Y."""
    t, weights = rule("normal")
    depth = np.pi * K * np.cos(elevation + upward * t)[:, None, None]
    return toeplitz(np.tensordot(weights, mean_phasor(depth, azimuth, across), 1))


def rule(density: Density) -> tuple[Any, Any]:
    """Gauss-Legendre on each side of 0, for a density of deviation 1."""
    x, weights = np.polynomial.legendre.leggauss(300)
    t = (x + 1) / 2 * {"normal": 8.5, "laplace": 25, "uniform": 3**0.5}[density]
    weights *= np.exp({"normal": -t * t / 2, "laplace": -(2**0.5) * t, "uniform": 0 * t}[density])
    return np.r_[-t, t], np.r_[weights, weights] / (2 * weights.sum())


def check(matrices: Matrices, sines: Any, weights: Any) -> None:
    """`sines` holds samples of sin X, or of sin X cos Y, for the last user."""
    direct = [np.sum(weights * np.exp(1j * np.pi * k * sines)) for k in K]
    np.testing.assert_allclose(matrices[-1, :, 0], direct, rtol=0, atol=1e-11)
    np.testing.assert_array_equal(matrices, matrices.conj().swapaxes(1, 2))
    np.testing.assert_array_less(-1e-12, np.linalg.eigvalsh(matrices))


def main() -> None:
    angles, deviation, elevation = np.radians([-50, 0, 30]), np.radians(10), np.radians(-15)
    densities: tuple[Density, ...] = ("normal", "laplace", "uniform")
    for density in densities:
        matrices = correlation(angles, deviation, density)
        print(f"{density}: {matrices[-1, 1, 0]:.6f}")
        t, weights = rule(density)
        check(matrices, np.sin(angles[-1] + deviation * t), weights)

    t, weights = rule("normal")
    for upward, matrices in (
        (deviation, with_elevation(angles, elevation, deviation)),
        (deviation / 2, with_unequal_spreads(angles, elevation, deviation, deviation / 2)),
    ):
        print(f"with elevation: {matrices[-1, 1, 0]:.6f}")
        sines = np.outer(np.sin(angles[-1] + deviation * t), np.cos(elevation + upward * t))
        check(matrices, sines, np.outer(weights, weights))


if __name__ == "__main__":
    main()
