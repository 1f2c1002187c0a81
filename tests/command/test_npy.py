import io

import numpy as np
import pytest

PAIRS = np.array([[0, 1], [2, 1]])
RIGHT = np.array([0.6597810536012219599, -0.9588024433740645375])  # from mpmath


def saved(array, version=None):
    file = io.BytesIO()
    np.lib.format.write_array(file, array, version)
    return file.getvalue()


@pytest.fixture(params=["file", "pipe"])
def run(request, coscos, tmp_path):
    def on(content, *flags):
        path = tmp_path / "pairs.npy"
        path.write_bytes(content)
        source = path if request.param == "file" else "-"
        return coscos.run("integrate", "--input", source, "--format", "npy", *flags, stdin=content)

    return on


def results(done):
    assert done.returncode == 0, done.stderr
    return np.load(io.BytesIO(done.stdout))


def with_type(spelling, dtype):
    header = f"{{'descr': {spelling}, 'fortran_order': False, 'shape': (2, 2)}}\n".encode()
    return (
        b"\x93NUMPY\1\0"
        + len(header).to_bytes(2, "little")
        + header
        + PAIRS.astype(dtype).tobytes()
    )


@pytest.mark.parametrize(
    "name", [*"dfbBhHiIlLqQp", "f8", "<d", ">d", "=f4", "|u1", "float64", "single", "int", "uint16"]
)
def test_a_type_may_be_spelled_as_numpy_allows(run, name):
    for spelling in (f"'{name}'", f'u"{name}"'):
        content = with_type(spelling, name)
        np.testing.assert_array_equal(np.load(io.BytesIO(content)), PAIRS)
        np.testing.assert_allclose(results(run(content)), RIGHT, rtol=1e-15)


@pytest.mark.parametrize("spelling", ["'b1'", "'f2'", "'D'", "'f88'", "''", "('f8', 2)", "8"])
def test_a_type_that_only_resembles_one_is_refused(run, spelling):
    assert "expected float32, float64 or an integer" in run(with_type(spelling, "f8")).stderr


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["<f8", ">f8", "<f4", ">f4", "<i8", ">i4", "<i2", "i1", ">u2"])
def test_any_type_and_order(run, dtype, order):
    np.testing.assert_allclose(results(run(saved(PAIRS.astype(dtype, order)))), RIGHT, rtol=1e-15)


@pytest.mark.parametrize("version", [(2, 0), (3, 0)])
def test_later_versions(run, version):
    np.testing.assert_allclose(results(run(saved(PAIRS, version))), RIGHT, rtol=1e-15)


@pytest.mark.parametrize("order", "CF")
def test_rows_keep_their_order_across_blocks(run, order):
    x = np.arange(150_001.0)
    got = results(run(saved(np.column_stack([-x, x]).copy(order))))
    np.testing.assert_allclose(got, 2 * 0.7651976865579666 * x, atol=0.24)


def test_columns_of_a_wider_array_and_no_rows(run):
    wide = saved(np.array([[9, 1, 0], [9, 1, 2]]))
    np.testing.assert_allclose(results(run(wide, "--columns", "3,2")), RIGHT, rtol=1e-15)
    assert results(run(saved(np.zeros((0, 2))))).shape == (0,)


def test_the_result_has_the_type_asked_for(run):
    assert results(run(saved(PAIRS), "--precision", "float")).dtype == np.float32
    both = results(run(saved(PAIRS), "--outer", "expi"))
    np.testing.assert_allclose(both.real, RIGHT, rtol=1e-14)
    np.testing.assert_allclose(both.imag, results(run(saved(PAIRS), "--outer", "sin")), rtol=1e-13)


def test_text_to_npy_in_a_file_or_a_pipe(coscos, tmp_path):
    arguments = ("integrate", "--input", "-")
    coscos(*arguments, "--output", tmp_path / "out.npy", stdin=b"0,1\n2,1\n")
    np.testing.assert_allclose(np.load(tmp_path / "out.npy"), RIGHT, rtol=1e-15)
    piped = coscos.run(*arguments, "--format", "npy", stdin=b"0,1\n2,1\n")
    assert piped.stdout == (tmp_path / "out.npy").read_bytes()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (saved(np.zeros(4)), "its shape is (4,); expected (n, 2)"),
        (saved(np.zeros((3, 5))), "--columns"),
        (saved(np.zeros((2, 5))), "save its transpose"),
        (saved(np.zeros(3, [("a", "f8"), ("b", "f8")])), "it is a structured array; save two"),
        (saved(np.zeros((2, 2), complex)), "its type is '<c16'"),
        (saved(np.zeros((2, 2), object)), "its type is"),
        (saved(PAIRS)[:-1], "promises"),
        (saved(PAIRS) + b"x", "promises"),
        (saved(PAIRS)[:40], "ends inside its .npy header"),
        (saved(PAIRS).replace(b"(2, 2), }" + b" " * 12, b"(1000000000000, 2), }"), "promises"),
        (b"\x93NUMPY\x02\x00\xff\xff\xff\xff", "longer than 1 MiB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_named(run, content, message):
    done = run(content)
    assert done.returncode == 2
    assert message in done.stderr
