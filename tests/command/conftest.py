import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


class Command:
    path = os.environ.get("COSCOS_COMMAND", str(ROOT / "build/test/bin/coscos"))

    def run(self, *arguments, stdin=b"", env=None, stdout=subprocess.PIPE, **options):
        done = subprocess.run(
            [self.path, *map(str, arguments)],
            input=stdin,
            stdout=stdout,
            stderr=subprocess.PIPE,
            env=os.environ | (env or {}),
            timeout=300,
            **options,
        )
        done.stderr = done.stderr.decode()
        return done

    def __call__(self, *arguments, **options):
        """The standard output of a run that must succeed."""
        done = self.run(*arguments, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout.decode()

    def refuses(self, *arguments, **options):
        """The message of a run that must exit with 2."""
        done = self.run(*arguments, **options)
        assert done.returncode == 2, (done.stdout, done.stderr)
        return done.stderr


@pytest.fixture
def coscos():
    return Command()


@pytest.fixture
def data():
    return ROOT / "tests/data"
