"""Units of angle, thousands separators, other digits, and files with no rows."""

import io

import numpy as np
import pytest


def run(coscos, content, *flags):
    content = content if isinstance(content, bytes) else content.encode()
    return coscos.run("integrate", "--input", "-", *flags, stdin=content)


def widths(coscos, content, *flags):
    """At a depth of 0 the integrand is 1, so each result is upper - lower."""
    done = run(coscos, content, "--depth", 0, *flags)
    assert done.returncode == 0, done.stderr
    return [float(line) for line in done.stdout.splitlines()]


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        ("lower/pi,upper/pi", "pi"),
        ("lower,upper/\u03c0", "pi"),
        ("a (\u00d7\u03c0),b (\u00d7\u03c0)", "pi"),
        ("lower [units of pi],upper", "pi"),
        ("lower (pi rad),upper (pi rad)", "pi"),
        ("lower_over_pi,upper_over_pi", "pi"),
        ("lower/2pi,upper/2pi", "2 pi"),
        ("lower/(2*pi),upper/(2*pi)", "2 pi"),
        ("lower_turns,upper_turns", "2 pi"),
        ("startRev,endRev", "2 pi"),
        ("from (cycles),to (cycles)", "2 pi"),
        ("lower (gon),upper (gon)", "pi/200"),
        ("Lower [mrad],Upper [mrad]", "1e-3"),
        ("lower,upper\nmrad,mrad", "1e-3"),
        ("lower (\u00b5rad),upper (\u00b5rad)", "1e-6"),
        ("lower in arcmin,upper in arcmin", "pi/10800"),
        ("lower_arcsec,upper_arcsec", "pi/648000"),
    ],
)
@pytest.mark.parametrize("flags", [(), ("--degrees",), ("--columns", "1,2")])
def test_a_limit_in_another_unit_is_refused_with_its_factor(coscos, header, factor, flags):
    done = run(coscos, header + "\n0,1\n", *flags)
    assert (done.returncode, done.stdout) == (2, b"")
    assert f"multiply it by {factor} to get radians" in done.stderr


def test_a_parameter_in_another_unit_is_refused_unless_its_flag_is_given(coscos):
    content = "lower,upper,phase/pi\n0,1,0.5\n"
    assert 'column "phase/pi" is in multiples of pi' in run(coscos, content).stderr
    assert widths(coscos, content, "--phase", 1) == [1]


@pytest.mark.parametrize(
    "content",
    ["cycle_start,cycle_end\n0,1", "lower,upper,speed (rev)\n0,1,5", "pitch,spin\n0,1"],
)
def test_other_names_are_not_units(coscos, content):
    assert widths(coscos, content) == [1]


@pytest.mark.parametrize(
    ("content", "right"),
    [
        ('0,"1,234.5"', 1234.5),
        ('"-1,234,567",0', 1234567),
        ("0;1.234,5", 1234.5),
        ("0;1.234.567", 1234567),
        ("0;1 234,5", 1234.5),
        ("0;1\u00a0234,5", 1234.5),
        ("0\t1\u202f234\u202f567,25", 1234567.25),
        ("0;1'234.5", 1234.5),
        ("0;1\u2019234.5", 1234.5),
        ('0,"12,34,567.5"', 1234567.5),
        ("1,000.5 2,000.75", 1000.25),
        ('0.5,"1,000"', 999.5),
        ("1.000;2.000,5", 1000.5),
        ("1,5 200,5", 199),
        ("0,1.234", 1.234),
    ],
)
def test_thousands_separators_are_read(coscos, content, right):
    assert widths(coscos, content + "\n") == [right]


def test_a_mark_that_other_numbers_decide_gets_a_note(coscos):
    assert '"1,000" is read as 1000' in run(coscos, '0.5,"1,000"\n').stderr
    assert run(coscos, '0,"1,000.5"\n').stderr == ""
    assert widths(coscos, '0,"1,000"\n', "--decimal", "point") == [1000]
    assert widths(coscos, '0,"1,000"\n', "--decimal", "comma") == [1]


@pytest.mark.parametrize(
    "cell",
    ["1,23.5", "1,2345.5", "1234,567.5", "0,123.5", "1,234,56", "1 23", "1'234 567", "1,234.5,6"],
)
def test_groups_of_the_wrong_length_are_refused(coscos, cell):
    done = run(coscos, f'lower,upper\n0,"{cell}"\n')
    assert done.returncode == 2
    assert f'line 2: column "upper" is "{cell}"' in done.stderr


@pytest.mark.parametrize(
    "content",
    ['0,"1,000"\n', "0;1.000\n", "1.234\t5,678\n", "0\t1.234\n" * 1500 + "0\t1.234,5\n"],
    ids=range(4),
)
def test_a_file_with_two_readings_is_refused(coscos, content):
    done = run(coscos, content)
    assert done.returncode == 2
    assert "--decimal" in done.stderr


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("lower,upper\n0,\uff11\n", "full-width"),
        ("\uff10,\uff11\n2,3\n", "full-width"),
        ("0,1\uff0e5\n", "full-width"),
        ("lower,upper\n0,\u0661\u0662\n", "digits 0 to 9"),
        ("lower,upper\n0,1\u20ac\n", "U+20AC"),
    ],
)
def test_other_digits_are_refused_with_their_cause(coscos, content, cause):
    done = run(coscos, content)
    assert done.returncode == 2
    assert cause in done.stderr
    assert "--encoding" not in done.stderr


def test_bytes_that_are_not_utf8_point_to_the_encoding(coscos):
    assert "--encoding" in run(coscos, b"lower,upper\n0,\x82\x50\n").stderr


def empty_array():
    file = io.BytesIO()
    np.save(file, np.empty((0, 2)))
    return file.getvalue()


@pytest.mark.parametrize("content", ["", "\n\n", "lower,upper\n", empty_array()], ids=range(4))
def test_a_file_with_no_rows_gets_a_note(coscos, content):
    done = run(coscos, content)
    assert (done.returncode, done.stdout) == (0, b"")
    assert "standard input holds no rows" in done.stderr
