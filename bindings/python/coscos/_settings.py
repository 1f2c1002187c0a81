"""The back end and the thread count. They hold for the whole process, and change no result."""

from coscos import _native


def available_backends() -> list[str]:
    """The back ends usable here and now, such as ``["scalar", "avx2"]``."""
    return _native.backends().split()


def get_backend() -> str:
    """The back end that a small batch would run on; never "automatic"."""
    return _native.get_backend()


def set_backend(name: str) -> str:
    """Choose a back end, or "automatic", and return the previous choice.

    Raises ValueError for an unknown name, and BackendError for an unavailable back end.
    """
    return _native.set_backend(name)


def get_threads() -> int:
    """The most threads that a call from this thread may use."""
    return _native.get_threads()


def set_threads(count: int) -> int:
    """Use at most `count` threads for each call, and return the previous limit.

    With 0, only OpenMP limits them, as set by OMP_NUM_THREADS or threadpoolctl.
    """
    return _native.set_threads(count)


def release_buffers() -> None:
    """Free the GPU buffers that calls keep. In a CPU-only build it does nothing."""
    _native.release_buffers()
