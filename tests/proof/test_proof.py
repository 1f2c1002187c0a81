"""The proof is about the library's own arithmetic, and it fails when a claim is false."""

import os
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import coscos
from proof.graph import in_order, record_library
from proof.model import fast_kernel_of, kernel_of

ROOT = Path(__file__).parents[2]
TYPES = {"double": np.float64, "float": np.float32}


def fused(a, b, c):
    """a b + c, rounded once."""
    kind = type(a)
    if not np.isfinite([a, b, c]).all():
        return a * b + c
    exact = Fraction(float(a)) * Fraction(float(b)) + Fraction(float(c))
    if exact == 0:
        return a * b + c
    if abs(exact) > np.finfo(kind).max:
        return kind(np.inf if exact > 0 else -np.inf)
    near = kind(float(exact))
    candidates = [near, np.nextafter(near, kind(-np.inf)), np.nextafter(near, kind(np.inf))]
    # In a tie, `near` is the even one and comes first.
    return min(filter(np.isfinite, candidates), key=lambda x: abs(Fraction(float(x)) - exact))


OPERATIONS = {
    "neg": np.negative, "add": np.add, "sub": np.subtract, "mul": np.multiply, "fma": fused,
    "fnma": lambda a, b, c: fused(-a, b, c), "abs": abs, "round": np.rint, "min": min, "max": max,
    "less": np.less, "equal": np.equal, "and": np.logical_and, "not": np.logical_not,
    "select": lambda mask, a, b: a if mask else b,
}  # fmt: skip


ordered = cache(in_order)


def evaluate(result, kind, inputs):
    values = {}
    for node in ordered(result):
        if node.operation in ("constant", "input"):
            values[node] = kind(inputs.get(node.label, node.label))
        else:
            values[node] = OPERATIONS[node.operation](*(values[each] for each in node.arguments))
    return values[result]


def run(paths, kind, inputs):
    """Returns the one path whose conditions hold, and its result."""
    (path,) = (
        path
        for path in paths
        if all(evaluate(test, kind, inputs) == held for test, held in path.branches)
    )
    return path, evaluate(path.result, kind, inputs)


@pytest.fixture(scope="module")
def kernels():
    """Lists the method, the precision, and the paths of integrate and of antiderivative."""
    library = record_library(ROOT)
    plain = [kernel_of(record) for record in library["kernels"]]
    fast = fast_kernel_of(library["fast"], plain[0])
    rows = [(each.method, each.precision, each.paths, [each.antiderivative]) for each in plain]
    return [*rows, ("fast", "double", fast.paths, fast.antiderivative_paths)]


@pytest.mark.parametrize("index", range(7))
def test_the_recorded_operations_give_the_bits_of_the_library(kernels, index):
    method, precision, paths, point_paths = kernels[index]
    kind, random = TYPES[precision], np.random.default_rng(index)
    about = np.finfo(kind)
    exponents = [(-3, 6), (-3, 2 * about.nmant + 9), (about.minexp - about.nmant, about.maxexp - 1)]
    taken = set()
    with np.errstate(all="ignore"):
        for i in range(600):
            lower, other = kind(
                random.uniform(-1, 1, 2) * 2.0 ** random.uniform(*exponents[i % 3], 2)
            )
            upper = other if i % 2 else lower + kind(2.0 ** random.uniform(-20, 2))
            inputs = {"lower": lower, "upper": upper}
            path, value = run(paths, kind, inputs)
            taken.add(len(path.branches))
            expected = coscos.integrate(lower, upper, method=method)
            assert value.tobytes() == expected.tobytes(), inputs
            expected = coscos.antiderivative(upper, method=method)
            assert run(point_paths, kind, inputs)[1].tobytes() == expected.tobytes(), inputs
    assert len(taken) >= 4


def prove(*arguments):
    command = [sys.executable, "-m", "proof", "--precision", "double", *map(str, arguments)]
    environment = os.environ | {"PYTHONPATH": str(ROOT / "scripts")}
    return subprocess.run(command, capture_output=True, text=True, env=environment, check=False)


def test_a_claim_below_the_largest_known_error_is_rejected():
    done = prove("--method", "c2", "--claim", 2.7)  # The sweep has found 2.72.
    assert done.returncode == 1
    assert "integrate, c2 in double: FAILED" in done.stdout
    done = prove("--method", "c2", "--function", "antiderivative", "--claim", 1.8)  # It has 1.81.
    assert done.returncode == 1
    assert "antiderivative, c2 in double: FAILED" in done.stdout


@pytest.mark.parametrize(
    ("file", "old", "new", "method", "message"),
    [
        # The second coefficient moves by eight units in its last place.
        (
            "core/coefficients.hpp",
            "0x1.1f38db4b0b346p-3",
            "0x1.1f38db4b0b34ep-3",
            "exact",
            "ULP is proved",
        ),
        ("core/coefficients.hpp", "0x1.1a62633145c07p-53", "0x1.1a62633145p-53", "exact", "FAILED"),
        ("core/core.hpp", r"V\(0.53125\)", "V(0.125)", "exact", "wide with"),
        (
            "core/core.hpp",
            r"fma\(width, (V\(Coefficients<T>::j0\)),",
            r"(width * \1 +",
            "exact",
            "model.py",
        ),
        ("core/core.hpp", r"fma\(a, b, t\)", "fma(a, b, s)", "exact", "divided difference"),
        # The loop makes one pass, and then two.
        ("core/core.hpp", r"for \(;;\)", "for (int i = 0; i < 1; ++i)", "exact", "model.py"),
        ("core/core.hpp", r"for \(;;\)", "for (int i = 0; i < 2; ++i)", "exact", "model.py"),
        # A branch that few inputs take gives a wrong result.
        (
            "core/core.hpp",
            "  const V size = max",
            "if (any(width == V(7))) return width;\\g<0>",
            "exact",
            "model.py",
        ),
        # The antiderivative drops its periodic part too early, or reduces too large a point.
        (
            "core/core.hpp",
            r"all_integers / 2\), x",
            "all_integers / 32), x",
            "exact",
            "antiderivative, exact in double: FAILED",
        ),
        (
            "core/core.hpp",
            r"all_integers / 2\), x",
            "all_integers * 2), x",
            "exact",
            "antiderivative, exact in double: FAILED",
        ),
        ("core/fast.hpp", "0x1p20", "0x1p26", "fast", "fast is within 3.5e-09"),
        ("core/fast.hpp", r"t\[1\] \* q\[1\]", "t[1] * q[0]", "fast", "model.py"),
        (
            "core/fast.hpp",
            r"select\(near, fast_integrate_near",
            "select(!near, fast_integrate_near",
            "fast",
            "model.py",
        ),
        # This moves the polynomial by 2e-15 where its argument wraps.
        (
            "core/fast_coefficients.hpp",
            "0x1.69be4006a3e63p-1",
            "0x1.69be4006a3e83p-1",
            "fast",
            "on the narrowest",
        ),
        ("core/fast_coefficients.hpp", "0x1.164d5115", "0x1.164d5125", "fast", "fast: FAILED"),
        ("../../../src/api/method_rows.hpp", "3.5e-9", "3.3e-9", "fast", "fast is within"),
    ],
)
def test_a_changed_library_is_rejected(tmp_path, file, old, new, method, message):
    for folder in ("include", "src/api"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    changed = tmp_path / "include/coscos/kernel" / file
    text, count = re.subn(old, new, changed.read_text())
    assert count == 1
    changed.write_text(text)
    function = "antiderivative" if "antiderivative" in message else "integrate"
    done = prove("--root", tmp_path, "--method", method, "--function", function)
    assert done.returncode == 1
    assert message in done.stdout
