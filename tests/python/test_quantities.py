"""astropy's units and masks."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import coscos
from coscos import Periodic

u = pytest.importorskip("astropy.units")
Masked = pytest.importorskip("astropy.utils.masked").Masked


def test_positions_in_different_units_are_refused():
    with pytest.raises(ValueError, match="x is in d but period is in h"):
        Periodic.steps([0, 0.25] * u.day, [1, 0], 12 * u.hour)
    for name in "origin", "breaks", "resolution":
        with pytest.raises(ValueError, match=f"period is in h but {name} is in min"):
            Periodic(lambda x: 1, 12 * u.hour, **{name: 5 * u.min})
    for period in 12 * u.hour, 12:
        assert Periodic.steps([0, 6] * u.hour, [1, 0] * u.W, period).average == 0.5


def test_a_quantity_as_a_limit_gets_advice():
    for function in Periodic.steps([0], [1], 1).integrate, coscos.integrate:
        with pytest.raises(TypeError, match=r"upper.to_value\(unit\)"):
            function(0, [1, 2] * u.hour)


def test_correlation_takes_angles_only_in_radians():
    with pytest.raises(ValueError, match="azimuth is in deg; convert it to radians"):
        coscos.correlation(4, 30 * u.deg, 5 * u.deg)
    with pytest.raises(ValueError, match="elevation_deviation is in arcmin"):
        coscos.correlation(4, 1, 0.1, 0, Masked([3] * u.arcmin))
    with pytest.raises(ValueError, match="divide it by the wavelength"):
        coscos.correlation(4, 1, 0.1, spacing=5 * u.cm)
    with pytest.raises(ValueError, match="linear unit"):
        coscos.correlation(4, 1, 0.1, power=[3] * u.dB)
    assert_array_equal(coscos.correlation(4, 1 * u.rad, 0.1 * u.rad), coscos.correlation(4, 1, 0.1))


@pytest.mark.parametrize("unit", [1, u.rad])
def test_a_mask_is_treated_as_numpys_is(unit):
    hidden = Masked(np.array([1.0, 1e9]) * unit, mask=[False, True])
    with pytest.raises(ValueError, match=r"values\[1\] is nan"):
        Periodic.steps([0, 1], hidden, 2)
    assert_array_equal(coscos.correlation(2, hidden, 0.1), coscos.correlation(2, [1, np.nan], 0.1))


def test_a_masked_parameter_is_not_checked():
    got = coscos.mean(0, 1, depth=Masked(np.array([2.0, 1e9]), mask=[False, True]))
    assert got.mask.tolist() == [False, True]
    assert got.unmasked[0] == coscos.mean(0, 1, depth=2)
