"""Writes every table of coefficients. With --check, only fails if one is out of date."""

import sys
from pathlib import Path

from tables import common, composite, core, descent, fast, inverse, reference, vonmises

ROOT = Path(__file__).parents[1]
HEADERS = {
    "include/coscos/kernel/common/tables.hpp": common.text,
    "include/coscos/kernel/core/tables.hpp": core.text,
    "include/coscos/kernel/core/fast_tables.hpp": fast.text,
    "include/coscos/kernel/core/inverse_tables.hpp": inverse.text,
    "include/coscos/kernel/composite/tables.hpp": composite.text,
    "include/coscos/kernel/descent/tables.hpp": descent.text,
    "include/coscos/kernel/vonmises/tables.hpp": vonmises.text,
    "src/reference/tables.hpp": reference.text,
}


def main() -> None:
    for name, make in HEADERS.items():
        path, text = ROOT / name, make()
        if path.exists() and path.read_text() == text:
            continue
        if "--check" in sys.argv:
            sys.exit(f"{name} is out of date; run scripts/generate_tables.py")
        path.write_text(text)


if __name__ == "__main__":
    main()
