"""The package's signatures say what the list of functions says."""

import inspect
import pickle
from functools import reduce

import pytest

import coscos
from coscos import _native

ROWS = {name: (inputs, choices) for name, inputs, choices in reversed(_native.functions())}


@pytest.mark.parametrize("name", ROWS)
def test_a_signature_has_its_rows_inputs_defaults_and_choices(name):
    function = reduce(getattr, name.split("."), coscos)
    parameters = dict(inspect.signature(function).parameters)
    del parameters["out"], parameters["keywords"]
    inputs, choices = ROWS[name]
    for choice, options in choices:
        assert parameters.pop(choice).default == options[0]
    assert inputs == [
        (p.name, None if p.default is p.empty else p.default, p.kind == p.KEYWORD_ONLY)
        for p in parameters.values()
    ]
    assert function.__doc__


@pytest.mark.parametrize(
    "name",
    [
        "coscos_integrate_c2",
        "coscos_integrate_expi_sin_exact",
        "coscos_mean_cos_cos_c1",
        "coscos_expectation_sin_cos_laplace",
        "coscos_vonmises_logsf",
    ],
)
def test_a_stored_ufunc_still_loads(name):
    assert pickle.loads(f"ccoscos._native\n{name}\n.".encode()).__name__ == name
