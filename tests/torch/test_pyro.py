"""The Pyro recipe of docs/vonmises.md, which this file runs as it is printed there."""

import re
from pathlib import Path

import pytest
import torch
from scipy import special

try:
    import pyro
except (ImportError, AttributeError) as error:  # Pyro uses functions that PyTorch 2.16 has dropped.
    pytest.skip(f"Pyro cannot be imported: {error}", allow_module_level=True)

PAGE = (Path(__file__).parents[2] / "docs" / "vonmises.md").read_text()
recipe = {}
exec(re.search(r"## Pyro.*?```python\n(.*?)```", PAGE, re.DOTALL)[1], recipe)
PyroVonMises = recipe["PyroVonMises"]


def gradient_in_loc(prior, *, pathwise=True):
    """The gradient of the loss, for a guide that lies across the seam at pi."""
    pyro.clear_param_store()
    pyro.set_rng_seed(1)

    def guide():
        loc = pyro.param("loc", torch.tensor(3.0, dtype=torch.double))
        pyro.sample("angle", PyroVonMises(loc, 2.0).has_rsample_(pathwise))

    elbo = pyro.infer.Trace_ELBO(400_000, vectorize_particles=True, max_plate_nesting=0)
    elbo.loss_and_grads(lambda: pyro.sample("angle", prior), guide)
    return pyro.param("loc").unconstrained().grad.item()


def test_a_periodic_model_gets_the_right_gradient():
    expected = 3 * special.i1(2) / special.i0(2) * special.sindg(360 / torch.pi)
    assert gradient_in_loc(PyroVonMises(1.0, 3.0)) == pytest.approx(expected, abs=0.02)


def test_another_model_needs_the_score_function():
    prior = pyro.distributions.Normal(1.0, 1.0)
    assert gradient_in_loc(prior, pathwise=False) == pytest.approx(2.4915, abs=0.05)
    assert gradient_in_loc(prior) == pytest.approx(-0.685, abs=0.05)
