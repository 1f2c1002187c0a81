"""Proves the error bounds of cos(cos x). It exits with 1 if any claim fails."""

import argparse
import math
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from proof import antiderivative, error_bounds, fast, ulp
from proof.graph import ProofError, record_library
from proof.model import fast_kernel_of, kernel_of

FUNCTIONS = ("antiderivative", "integrate")


def prove_kernel(record: dict[str, Any], function: str, claim: float) -> tuple[bool, str]:
    name = f"{function}, {record['method']} in {record['precision']}"
    try:
        kernel = kernel_of(record)
        if function == "integrate":
            bound, place = ulp.prove(kernel, claim)
        else:
            bound, place = antiderivative.prove(kernel), "over all x"
    except ProofError as error:
        return False, f"{name}: FAILED: {error}"
    shown = math.ceil(100 * bound) / 100 if math.isfinite(bound) else bound
    if bound <= claim:
        return True, f"{name}: within {shown:.2f} ULP, proved"
    return False, f"{name}: FAILED: only {shown:.2f} ULP is proved, not {claim:g} ({place})"


def prove_error_bound(library: dict[str, Any], method: str) -> tuple[bool, str]:
    claim = float.fromhex(dict(library["error_bounds"])[method])
    try:
        if method == "fast":
            (exact,) = (
                kernel_of(record)
                for record in library["kernels"]
                if (record["method"], record["precision"]) == ("exact", "double")
            )
            return True, fast.prove(fast_kernel_of(library["fast"], exact), claim)
        return True, error_bounds.prove_closed_form(method, claim)
    except ProofError as error:
        return False, f"{method}: FAILED: {error}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/prove", description=__doc__)
    add = parser.add_argument
    add("--claim", type=float, default=4, metavar="ULP", help="the bound to prove (default 4)")
    add("--method", choices=["exact", "c1", "c2", "fast"], help="prove only this method")
    add("--precision", choices=["double", "float"], help="prove only this precision")
    add("--function", choices=FUNCTIONS, help="prove the bound in ULP only for this function")
    add("--root", type=Path, default=Path(__file__).parents[2], help="the checkout to prove")
    arguments = parser.parse_args()

    library = record_library(arguments.root)
    with ProcessPoolExecutor() as pool:
        jobs = [
            pool.submit(prove_error_bound, library, method)
            for method in ("c1", "c2", "fast")
            if arguments.method in (None, method)
        ]
        jobs += [
            pool.submit(prove_kernel, record, function, arguments.claim)
            for function in FUNCTIONS
            for record in library["kernels"]
            if arguments.function in (None, function)
            and arguments.method in (None, record["method"])
            and arguments.precision in (None, record["precision"])
        ]
        for job in jobs:
            print(job.result()[1], flush=True)
    return 0 if all(job.result()[0] for job in jobs) else 1


if __name__ == "__main__":
    sys.exit(main())
