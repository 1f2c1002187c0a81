"""The check on includes passes the project, and can fail."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def check(root):
    script = ROOT / "scripts/check_layers.py"
    return subprocess.run([sys.executable, script, root], capture_output=True, text=True)


def test_includes_point_one_way():
    assert check(ROOT).stderr == ""


@pytest.mark.parametrize(
    ("file", "include"),
    [
        ("src/cpu/loop.hpp", '"operations/core.hpp"'),
        ("src/cuda/staged.cpp", '"dispatch/dispatch.hpp"'),
        ("src/cpu/compiled.hpp", '"dispatch/backends.hpp"'),
        ("bindings/common/functions.cpp", '"python/state.hpp"'),
        ("bindings/matlab/gateway.cpp", '"coscos/kernel/core/core.hpp"'),
        ("src/reference/simpson.cpp", "<coscos/kernel/common/angle.hpp>"),
        ("src/cli/main.cpp", '"api/arguments.hpp"'),
        ("include/coscos/kernel/descent/phase.hpp", '"coscos/kernel/composite/paths.hpp"'),
        ("include/coscos/kernel/common/angle.hpp", '"coscos/kernel/core/core.hpp"'),
        ("include/coscos/kernel/core/core.hpp", '"coscos/options.hpp"'),
    ],
)
def test_an_include_the_wrong_way_is_named(tmp_path, file, include):
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text(f"#include {include}\n")
    result = check(tmp_path)
    assert result.returncode == 1
    assert f"{file} may not include {include[1:-1]}" in result.stderr
