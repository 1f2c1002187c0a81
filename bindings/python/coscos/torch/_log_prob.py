"""`log_prob` for parameters that are broadcast, as in a mixture, or that need gradients.

With t = tan((x - loc) / 2), the log density is peak(kappa) - 2 kappa t^2 / (1 + t^2). The library
gives the peak, once for each kappa. The other term is computed here, in double, in blocks that fit
the cache. Only t is kept for the backward pass.
"""

import math
from collections.abc import Iterator
from itertools import repeat
from typing import Any

import torch
from torch import Tensor

from coscos.torch._derivatives import gradients, is_traced
from coscos.torch._evaluate import evaluate
from coscos.torch._operator import operator, without_repeats

BLOCK = 65536  # A block has this many elements for each thread.

# Up to this angle, the rounding error of x - loc is so small that it equals its own tangent.
LARGEST_ANGLE = 2.0**20


def log_prob(x: Tensor, kappa: Tensor, loc: Tensor, dtype: torch.dtype) -> Tensor:
    """Takes tensors on the host. Returns either `dtype` or double, which the caller converts."""
    if not is_traced(x, kappa, loc):
        trains = torch.is_grad_enabled() and any(each.requires_grad for each in (x, kappa, loc))
        count = math.prod(_shape(x, kappa, loc))
        is_shared = 1 < without_repeats(kappa).numel() < count
        if count > 0 and (trains or is_shared) and max(map(_largest, (x, loc))) <= LARGEST_ANGLE:
            return _Blocks.apply(x, kappa, loc, dtype, trains)  # type: ignore[no-untyped-call]
    return evaluate("logpdf", x.double(), kappa.double(), loc.double())


def _shape(*tensors: Tensor) -> torch.Size:
    return torch.broadcast_tensors(*tensors)[0].shape


def _largest(angle: Tensor) -> float:
    """The largest magnitude, or infinity if an element is NaN."""
    largest = float(without_repeats(angle.detach()).abs().max())
    return math.inf if math.isnan(largest) else largest


def _blocks(shape: torch.Size, *tensors: Tensor) -> Iterator[tuple[Tensor, ...]]:
    """Cuts tensors that broadcast to `shape` along its longest dimension."""
    count, size = math.prod(shape), BLOCK * torch.get_num_threads()
    if count <= size:
        return iter([tensors])
    dim = shape.index(max(shape)) - len(shape)
    length = max(1, size * shape[dim] // count)
    pieces = (
        each.split(length, dim) if each.dim() >= -dim and each.shape[dim] > 1 else repeat(each)
        for each in tensors
    )
    return zip(*pieces, strict=False)


def _from_angles(a: Tensor, b: Tensor) -> Tensor:
    """Returns tan(a - b). Knuth's TwoSum gives what the subtraction rounds away."""
    difference = a - b
    tangent, taken = difference.tan(), a - difference
    return _from_tangents(tangent, (difference.add_(taken) - a).sub_(taken.sub_(b)))


def _from_tangents(tan_a: Tensor, tan_b: Tensor) -> Tensor:
    """Returns tan(a - b). If a and b are floats, double has enough digits for the cancellation."""
    denominator = torch.addcmul(tan_a.new_ones(()), tan_a, tan_b)
    return (tan_a - tan_b).div_(denominator).clamp_(-1e30, 1e30)


def _sine_times_cosine(tangent: Tensor) -> Tensor:
    norm = torch.addcmul(tangent.new_ones(()), tangent, tangent)
    return torch.div(tangent, norm, out=norm)


class _Blocks(torch.autograd.Function):
    @staticmethod
    def forward(
        ctx: Any, x: Tensor, kappa: Tensor, loc: Tensor, dtype: torch.dtype, keeps_tangent: bool
    ) -> Tensor:
        shape = _shape(x, kappa, loc)
        # These operands are the half angles for _from_angles, or their tangents for _from_tangents.
        operands = [without_repeats(each).double() / 2 for each in (x, loc)]
        is_double = torch.double in (dtype, x.dtype, loc.dtype)
        if not is_double:
            operands = [each.tan_() for each in operands]
        distinct = without_repeats(kappa).double()
        zero = distinct.new_zeros(()).expand(distinct.shape)
        peak = operator("logpdf", [zero, distinct, zero])

        result = kept = x.new_empty(shape, dtype=dtype)
        if keeps_tangent:
            kept = x.new_empty(shape, dtype=torch.promote_types(dtype, torch.float32))
            ctx.save_for_backward(x, kappa, loc, kept)
        tensors = *operands, -2 * distinct, peak, result, kept
        for a, b, factor, top, value, copy in _blocks(shape, *tensors):
            tangent = _from_angles(a, b) if is_double else _from_tangents(a, b)
            if keeps_tangent:
                copy.copy_(tangent)
            value.copy_(torch.addcmul(top, _sine_times_cosine(tangent).mul_(tangent), factor))
        return result

    @staticmethod
    def backward(ctx: Any, incoming: Tensor) -> tuple[Tensor | None, ...]:
        x, kappa, loc, kept = ctx.saved_tensors
        wanted = ctx.needs_input_grad[:3]
        # The gradient may itself be differentiated, or be computed for a batch of `incoming`.
        if torch.is_grad_enabled() or is_traced(incoming):
            doubles = [each.double() for each in (x, kappa, loc)]
            return *gradients("logpdf", incoming, None, doubles, wanted), None, None

        distinct = without_repeats(kappa).double()
        variance = operator("circular_variance", [distinct]) if wanted[1] else distinct
        sums = [
            each.new_zeros(each.shape if is_wanted else (), dtype=torch.double)
            for each, is_wanted in zip((x, kappa, loc), wanted, strict=True)
        ]
        tensors = kept, incoming, 2 * distinct, variance, *sums
        for copy, given, factor, spread, in_x, in_kappa, in_loc in _blocks(kept.shape, *tensors):
            tangent, weight = copy.double(), without_repeats(given).double()
            product = _sine_times_cosine(tangent)
            if wanted[1]:
                slope = torch.addcmul(spread, product, tangent, value=-2).mul_(weight)
                in_kappa.add_(slope.sum_to_size(in_kappa.shape))
            slope = product.mul_(factor).mul_(weight)
            if wanted[0]:
                in_x.sub_(slope.sum_to_size(in_x.shape))
            if wanted[2]:
                in_loc.add_(slope.sum_to_size(in_loc.shape))
        return *(sums[k] if wanted[k] else None for k in range(3)), None, None
