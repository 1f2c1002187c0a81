import csv
import json
import math
import re

import numpy as np
import pytest

J0 = 0.76519768655796655145


@pytest.mark.parametrize("method", ["exact", "c1", "c2"])
def test_integrate_prints_the_shortest_decimal_of_the_right_value(coscos, data, method):
    for row in csv.DictReader((data / "integrals.csv").read_text().splitlines()):
        text = coscos("integrate", row["lower"], row["upper"], "--method", method).strip()
        right = float(row[method])
        assert abs(float(text) - right) <= 4 * math.ulp(right)
        assert len(text) <= len(repr(float(text)))


def test_float_prints_the_digits_of_a_float(coscos):
    text = coscos("integrate", 0, 1, "--precision", "float").strip()
    assert text == str(np.float32(text))
    assert float(text) == pytest.approx(0.65978105360122196, rel=3e-7)


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("-.5", -0.5),
        ("-1e-3", -0.001),
        ("+2", 2),
        ("\u22121.5D+00", -1.5),
        ("pi", math.pi),
        ("-pi/2", -math.pi / 2),
        ("3pi/4", 3 * math.pi / 4),
        ("2*pi", 2 * math.pi),
        ("-2 * \u03c0", -2 * math.pi),
        ("1e-400", 0),
    ],
)
def test_limits_are_taken_as_typed(coscos, typed, plain):
    assert coscos("integrate", typed, 0) == coscos("integrate", "--", plain, 0)
    assert coscos("integrate", "--threads", 1, 0, typed) == coscos("integrate", 0, plain)


def test_special_values(coscos):
    assert coscos("integrate", 0, "-inf") == "-inf\n"
    assert coscos("integrate", "nan", 1) == "nan\n"
    assert float(coscos("integrate", "-pi", 0)) == pytest.approx(math.pi * J0, rel=1e-15)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("integrate 1", "UPPER"),
        ("integrate 0 1 2", "not expected: 2"),
        ("integrate 0 1x", '"1x"'),
        ("integrate 0 pi2", '"pi2"'),
        ("integrate 0 pi/0", '"pi/0"'),
        ("integrate 0 +-1", '"+-1"'),
        ("integrate 0 1e999", "double's range"),
        ("integrate 0 1e39 --precision float", "too large for float"),
        ("integrate 0 1 --method c3", "expected exact, c1, c2 or fast"),
        ("integrate 0 1 --precision half", "float or double"),
        ("integrate 0 1 --backend sse", 'unknown back end "sse"'),
        ("integrate 0 1 --threads -1", '--threads: got "-1"'),
        ("integrate 0 1 --depth 2e5", "depth is 200000"),
        ("integrate 0 1 --depth 2 --method c1", "use method exact"),
        ("integrate 0 1 --depth 2 --precision float", "computed in double"),
        ("integrate 0 1 --input x", "either LOWER and UPPER, or --input"),
        ("check --tolerance 0", "above 0"),
        ("throughput --count 0", "1 or more"),
        ("throughput --count 1.5", "whole number"),
        ("throughput --count 1e12", "at most"),
        ("intgrate", "intgrate"),
        ("", "Examples:"),
    ],
)
def test_bad_usage_names_its_cause(coscos, arguments, message):
    assert message in coscos.refuses(*arguments.split())


def test_info_agrees_with_what_can_be_forced(coscos):
    states = re.findall(r"^  (\w+) +(?:available|unavailable: (.*))$", coscos("info"), re.M)
    assert len(states) == 5
    for backend, reason in states:
        arguments = ("integrate", 0, 1, "--backend", backend)
        if reason:
            assert reason in coscos.refuses(*arguments)
        else:
            assert coscos(*arguments) == coscos("integrate", 0, 1)


def test_the_backend_variable_is_obeyed(coscos):
    assert "automatic: scalar" in coscos("info", env={"COSCOS_BACKEND": "scalar"})
    assert "COSCOS_BACKEND" in coscos.refuses("integrate", 0, 1, env={"COSCOS_BACKEND": "x"})


def test_throughput_reports_each_method(coscos):
    text = coscos("throughput", "--count", 1000, "--backend", "scalar", "--threads", 1)
    assert "back end: scalar\nthreads: 1\n" in text
    assert re.findall(r"^(\w+) +\S+ pairs/s", text, re.M) == ["exact", "c1", "c2", "fast"]


def test_throughput_takes_a_method_and_a_bound_and_writes_json(coscos):
    flags = ["--count", 100, "--method", "fast", "--bound", 2.5, "--backend", "scalar", "--json"]
    report = json.loads(coscos("throughput", *flags))
    assert (report["count"], report["bound"], report["backend"]) == (100, 2.5, "scalar")
    assert list(report["pairs_per_second"]) == ["fast"]
    assert "a float cannot hold" in coscos.refuses(
        "throughput", "--bound", 1e39, "--precision", "float"
    )


def test_help_shows_examples(coscos):
    assert "coscos integrate -pi/2" in coscos("--help")
    assert "coscos integrate -pi/2" in coscos("integrate", "--help")


def test_composite_flags_reach_the_integrand(coscos, data):
    names = ["outer", "inner", "amplitude", "depth", "frequency", "phase", "carrier", "offset"]
    for row in csv.DictReader((data / "composites.csv").read_text().splitlines()):
        flags = [word for name in names for word in (f"--{name}", row[name])]
        got = complex(*map(float, coscos("integrate", row["lower"], row["upper"], *flags).split()))
        width = abs(float(row["upper"]) - float(row["lower"]))
        bound = 16 * 2**-52 * abs(float(row["amplitude"])) * (1 + abs(float(row["depth"]))) * width
        assert abs(got - complex(float(row["real"]), float(row["imag"]))) <= bound


def test_mean_divides_by_the_width(coscos):
    assert float(coscos("integrate", 0, "pi", "--mean")) == pytest.approx(J0, rel=1e-15)
