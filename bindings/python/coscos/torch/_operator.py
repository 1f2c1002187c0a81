"""One PyTorch operator, which runs a function of NumPy's arrays on float64 tensors of the host."""

import sys
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import torch
from torch import Tensor

from coscos import _native, vonmises
from coscos.torch import _circle

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "logpdf": vonmises.logpdf,
    "pdf": vonmises.pdf,
    "ppf": vonmises.ppf,
    "ppf_dkappa": vonmises.ppf_dkappa,
    "circular_variance": vonmises.circular_variance,
    "resultant": vonmises.resultant,
    "resultant_dkappa": vonmises.resultant_dkappa,
    "entropy": vonmises.entropy,
    "cdf": _circle.cdf,
    "cdf_dkappa": _circle.cdf_dkappa,
    "icdf": _circle.icdf,
    "offset": _circle.offset,
    "wrapped": _circle.wrapped,
}


# torch.library.custom_op would be shorter, but its first call imports the compiler.
NAME = "coscos::vonmises"
torch.library.define(
    NAME, "(str name, Tensor[] inputs) -> Tensor", tags=torch.Tag.pt2_compliant_tag
)
operator: Callable[[str, list[Tensor]], Tensor] = torch.ops.coscos.vonmises.default


@torch.library.impl(NAME, "default")
def _implementation(name: str, inputs: list[Tensor]) -> Tensor:
    # The compiler must not trace our NumPy code. It cannot be running unless it is imported.
    return (_hidden_from_compiler() if "torch._dynamo" in sys.modules else _run)(name, inputs)


@cache
def _hidden_from_compiler() -> Callable[[str, list[Tensor]], Tensor]:
    return torch.compiler.disable(_run)


def _run(name: str, inputs: list[Tensor]) -> Tensor:
    """All the inputs must have the same shape."""
    # PyTorch may have another OpenMP runtime than ours, which its limit would not reach.
    previous = _native.limit_this_thread(torch.get_num_threads())
    try:
        with np.errstate(all="ignore"):
            values = FUNCTIONS[name](*(without_repeats(x.detach()).numpy() for x in inputs))
    finally:
        _native.limit_this_thread(previous)
    result = torch.from_numpy(np.asarray(values))
    if (
        result.shape != inputs[0].shape
        or result.stride() != _empty_like(inputs[0], "meta").stride()
    ):
        return _empty_like(inputs[0]).copy_(result)
    return result


def without_repeats(tensor: Tensor) -> Tensor:
    """Undoes `expand`, so that what depends only on the parameters is computed once."""
    if 0 not in tensor.stride():
        return tensor
    return tensor[tuple(slice(None if stride else 1) for stride in tensor.stride())]


def _empty_like(tensor: Tensor, device: str | None = None) -> Tensor:
    return tensor.new_empty(tensor.shape, device=device)


@torch.library.register_fake(NAME)
def _(name: str, inputs: list[Tensor]) -> Tensor:
    return _empty_like(inputs[0])


@torch.library.register_vmap(NAME)
def _(info: Any, dims: Any, name: str, inputs: list[Tensor]) -> tuple[Tensor, int]:
    batched = [
        each.expand(info.batch_size, *each.shape) if dim is None else each.movedim(dim, 0)
        for each, dim in zip(inputs, dims[1], strict=True)
    ]
    return operator(name, batched), 0
