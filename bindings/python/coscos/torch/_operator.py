"""One PyTorch operator, which runs a function of NumPy's arrays on float64 tensors of the host."""

from collections.abc import Callable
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


@torch.library.custom_op(
    "coscos::vonmises", mutates_args=(), schema="(str name, Tensor[] inputs) -> Tensor"
)
def operator(name: str, inputs: list[Tensor]) -> Tensor:
    """The inputs have one shape."""
    # PyTorch may have another OpenMP runtime than ours, which its limit would not reach.
    previous = _native.limit_this_thread(torch.get_num_threads())
    try:
        with np.errstate(all="ignore"):
            values = FUNCTIONS[name](*map(_distinct, inputs))
    finally:
        _native.limit_this_thread(previous)
    result = torch.from_numpy(np.asarray(values))
    if (
        result.shape != inputs[0].shape
        or result.stride() != _empty_like(inputs[0], "meta").stride()
    ):
        return _empty_like(inputs[0]).copy_(result)
    return result


def _distinct(tensor: Tensor) -> Any:
    """Without its repeats, so that what depends on the parameters alone is found once."""
    array = tensor.detach().numpy()
    return array[(*(slice(None if stride else 1) for stride in array.strides), ...)]


def _empty_like(tensor: Tensor, device: str | None = None) -> Tensor:
    return tensor.new_empty(tensor.shape, device=device)


@operator.register_fake
def _(name: str, inputs: list[Tensor]) -> Tensor:
    return _empty_like(inputs[0])


@operator.register_vmap
def _(info: Any, dims: Any, name: str, inputs: list[Tensor]) -> tuple[Tensor, int]:
    batched = [
        each.expand(info.batch_size, *each.shape) if dim is None else each.movedim(dim, 0)
        for each, dim in zip(inputs, dims[1], strict=True)
    ]
    return operator(name, batched), 0
