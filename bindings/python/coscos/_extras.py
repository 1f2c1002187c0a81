"""Turns a missing optional package into an error that says how to install it."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def needs(package: str, module: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != package:
            raise
        raise ModuleNotFoundError(
            f"{module} needs {package}, which coscos does not install: pip install {package}",
            name=package,
        ) from error
