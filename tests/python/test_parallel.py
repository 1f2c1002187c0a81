"""Settings, threads and processes."""

import multiprocessing
import os
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
import threadpoolctl

import coscos

X = np.linspace(-9, 9, 1 << 18)


@pytest.fixture(autouse=True)
def default_settings():
    yield
    coscos.set_backend("automatic")
    coscos.set_threads(0)


def test_every_backend_can_be_chosen_and_gives_the_same_bits():
    right = coscos.antiderivative(X)
    previous = "automatic"
    assert "scalar" in coscos.available_backends()
    for backend in coscos.available_backends():
        assert coscos.set_backend(backend) == previous
        assert coscos.get_backend() == (previous := backend)
        np.testing.assert_array_equal(coscos.antiderivative(X), right)


def test_a_bad_setting_is_refused_and_changes_nothing():
    with pytest.raises(coscos.BackendError, match="not compiled in"):
        coscos.set_backend("avx2" if "neon" in coscos.available_backends() else "neon")
    with pytest.raises(ValueError, match="unknown back end"):
        coscos.set_backend("sse")
    with pytest.raises(ValueError, match="threads is -1"):
        coscos.set_threads(-1)
    assert (coscos.set_backend("automatic"), coscos.set_threads(0)) == ("automatic", 0)


@pytest.mark.parametrize("x", [1.0, X, X[::2].astype(">f8")], ids=["scalar", "plain", "buffered"])
def test_an_error_inside_a_loop_is_raised(monkeypatch, x):
    monkeypatch.setenv("COSCOS_BACKEND", "nonsense")
    with pytest.raises(coscos.BackendError, match="COSCOS_BACKEND"):
        coscos.derivative(x)


def test_threads_follow_the_setting_and_threadpoolctl():
    with threadpoolctl.threadpool_limits(3, user_api="openmp"):
        assert coscos.get_threads() == 3
        coscos.set_threads(2)
        assert coscos.get_threads() == 2


def test_the_gil_is_released():
    out = np.zeros(4_000_000)
    call = threading.Thread(
        target=lambda: coscos.mean(0, np.ones(out.size), depth=1e5, carrier=1, out=out)
    )
    call.start()
    half_done = False
    while call.is_alive() and not half_done:
        half_done = 0 < np.count_nonzero(out) < out.size
        time.sleep(0.001)
    call.join()
    assert half_done


@pytest.mark.skipif(sys.platform != "linux", reason="fork is for Linux")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_does_not_hang():
    right = coscos.antiderivative(X)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        got = pool.apply_async(coscos.antiderivative, [X]).get(timeout=60)
    np.testing.assert_array_equal(got, right)


@pytest.mark.skipif(sys.platform != "linux", reason="affinity is for Linux")
def test_binding_openmps_threads_leaves_the_workers_their_processors():
    program = """
import multiprocessing, os
before = os.sched_getaffinity(0)
import coscos, numpy

def work():
    coscos.antiderivative(numpy.zeros(1 << 20))
    return os.sched_getaffinity(0), coscos.get_threads()

here = work()
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.apply(work) == here == (before, 3), here
"""
    bound = os.environ | {"OMP_PROC_BIND": "true", "OMP_NUM_THREADS": "3"}
    subprocess.run([sys.executable, "-c", program], env=bound, check=True, timeout=60)


def test_releasing_the_buffers_leaves_the_package_working():
    coscos.release_buffers()
    assert coscos.integrate(0, 1) == pytest.approx(0.659781053601222)
