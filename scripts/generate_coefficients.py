"""Writes every header of coefficients. With --check, only fails if one is out of date."""

import sys
from pathlib import Path

from coefficients import common, composite, core, descent, fast, inverse, reference, vonmises

ROOT = Path(__file__).parents[1]
HEADERS = {
    "include/coscos/kernel/common/coefficients.hpp": common.text,
    "include/coscos/kernel/core/coefficients.hpp": core.text,
    "include/coscos/kernel/core/fast_coefficients.hpp": fast.text,
    "include/coscos/kernel/core/inverse_coefficients.hpp": inverse.text,
    "include/coscos/kernel/composite/coefficients.hpp": composite.text,
    "include/coscos/kernel/descent/coefficients.hpp": descent.text,
    "include/coscos/kernel/vonmises/coefficients.hpp": vonmises.text,
    "src/reference/coefficients.hpp": reference.text,
}


def main() -> None:
    for name, make in HEADERS.items():
        path, text = ROOT / name, make()
        if path.exists() and path.read_text() == text:
            continue
        if "--check" in sys.argv:
            sys.exit(f"{name} is out of date; run scripts/generate_coefficients.py")
        path.write_text(text)


if __name__ == "__main__":
    main()
