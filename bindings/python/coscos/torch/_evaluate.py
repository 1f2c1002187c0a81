"""The entry to the operator's functions, with and without `torch.compile`."""

import torch
from torch import Tensor

from coscos.torch._derivatives import apply


def evaluate(name: str, *inputs: Tensor) -> Tensor:
    """Calls one of the operator's functions on float64 tensors, which are broadcast."""
    if torch.compiler.is_compiling():
        from coscos.torch._compiled import opaque_apply

        return opaque_apply(name, *inputs)
    return apply(name, *inputs)
