"""Fails unless includes point one way only. Usage: check_layers.py [ROOT]"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

PUBLIC, KERNEL = "include/coscos/", "include/coscos/kernel/"
LANE = KERNEL + "common/lane.hpp"
# The public headers that device code includes too.
SHARED = {PUBLIC + name for name in ("method.hpp", "limits.hpp", "periodic_view.hpp")}
JOB, COMMON = "src/operations/job.hpp", "bindings/common/"

# The folders of the kernel, each with the others that it may include.
FOLDERS = {
    "common": [],
    "core": [],
    "descent": [],
    "composite": ["core", "descent"],
    "expectation": ["composite", "descent"],
    "correlation": ["expectation"],
    "periodic": [],
    "vonmises": [],
}
KERNELS = {LANE, *SHARED, *(f"{KERNEL}{name}/" for name in FOLDERS)}

# What each layer may include, besides itself. A file belongs to its longest prefix here.
LAYERS: dict[str, set[str]] = {
    **dict.fromkeys(SHARED, SHARED),
    LANE: set(),
    **{
        f"{KERNEL}{name}/": {LANE, *SHARED, *(f"{KERNEL}{each}/" for each in ("common", *others))}
        for name, others in FOLDERS.items()
    },
    KERNEL: set(),
    PUBLIC: SHARED,
    PUBLIC + "device.cuh": KERNELS,
    JOB: {LANE},
    "src/operations/": {JOB, *KERNELS},
    "src/reference/": {PUBLIC},
    "src/platform/": set(),
    "src/cpu/": {"src/platform/", JOB, LANE, PUBLIC},
    "src/cuda/": {JOB, "src/cpu/", "src/platform/", LANE, PUBLIC},
    "src/dispatch/": {JOB, "src/platform/", "src/cpu/", "src/cuda/", PUBLIC},
    "src/correlation/": {JOB, *KERNELS, PUBLIC, "src/operations/", "src/cpu/"},
    "src/periodic/": {JOB, *KERNELS, PUBLIC, "src/platform/"},
    "src/api/": {JOB, *SHARED, PUBLIC, "src/correlation/", "src/periodic/"}
    | {f"src/{name}/" for name in ("dispatch", "operations", "reference", "cpu", "platform")},
    "src/cli/": {PUBLIC},
    COMMON: {PUBLIC, *SHARED},
    "bindings/python/": {COMMON},
    "bindings/matlab/": {COMMON},
}


def layer_of(path: str) -> str | None:
    return max((prefix for prefix in LAYERS if path.startswith(prefix)), key=len, default=None)


def faults(root: Path) -> Iterator[str]:
    for folder in ("include", "src", "bindings"):
        for file in sorted((root / folder).rglob("*")):
            if file.suffix not in (".h", ".hpp", ".cpp", ".cu", ".cuh"):
                continue
            path = file.relative_to(root).as_posix()
            layer = layer_of(path)
            if layer is None:
                yield f"{path} is in no layer"
                continue
            for name in re.findall(r'^#include (?:"|<(?=coscos/))(.+)[">]', file.read_text(), re.M):
                beside = file.parent.relative_to(root).as_posix()
                base = (
                    "include" if name.startswith("coscos/") else folder if "/" in name else beside
                )
                if layer_of(f"{base}/{name}") not in {layer, *LAYERS[layer]}:
                    yield f"{path} may not include {name}"


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1]))
    sys.exit("\n".join(found) if found else 0)
