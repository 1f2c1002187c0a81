"""The operator's functions with their derivatives.

Each derivative is itself made of tensor operations and of these functions. So a higher one is
either right, or it reaches a function that is not in PARTIALS, and raises.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import torch
from torch import Tensor

from coscos.torch._operator import NAME, operator

# One function for each input, which computes the partial derivative in that input.
Partials = tuple[Callable[[], Tensor | float], ...]


def apply(name: str, *inputs: Tensor) -> Tensor:
    return _Function.apply(name, *torch.broadcast_tensors(*inputs))  # type: ignore[no-untyped-call]


def is_traced(*tensors: Tensor) -> bool:
    """Whether a compiler or a transform is running the code, which then must not read values."""
    return (
        torch.compiler.is_compiling()
        or torch.jit.is_tracing()  # type: ignore[attr-defined,no-untyped-call]
        or torch._C._are_functorch_transforms_active()
        or torch._C._len_torch_dispatch_stack() > 0
        or any(map(torch._C._functorch.is_legacy_batchedtensor, tensors))
        or any(type(each) not in (Tensor, torch.nn.Parameter) for each in tensors)
    )


def half_angle(x: Tensor, loc: Tensor) -> tuple[Tensor, Tensor]:
    """The sine and cosine of (x - loc) / 2, without the rounding of that difference."""
    difference = x - loc
    taken = x - difference
    lost = ((x - (difference + taken)) + (taken - loc)).detach() / 2
    sine, cosine = torch.sin(difference / 2), torch.cos(difference / 2)
    return sine * lost.cos() + cosine * lost.sin(), cosine * lost.cos() - sine * lost.sin()


def _logpdf(result: Tensor, x: Tensor, kappa: Tensor, loc: Tensor) -> Partials:
    sine, cosine = half_angle(x, loc)
    return (
        lambda: -2 * kappa * sine * cosine,
        lambda: apply("circular_variance", kappa) - 2 * sine * sine,
        lambda: 2 * kappa * sine * cosine,
    )


def _pdf(result: Tensor, x: Tensor, kappa: Tensor, loc: Tensor) -> Partials:
    in_x, in_kappa, in_loc = _logpdf(result, x, kappa, loc)
    return lambda: result * in_x(), lambda: result * in_kappa(), lambda: result * in_loc()


def _cdf(result: Tensor, x: Tensor, kappa: Tensor, loc: Tensor) -> Partials:
    outside = x.abs() > math.pi
    density = cache(lambda: apply("pdf", x, kappa, loc))
    return (
        lambda: density().masked_fill(outside, 0),
        lambda: apply("cdf_dkappa", x, kappa, loc).masked_fill(outside, 0),
        lambda: (apply("pdf", _seam(x), kappa, loc) - density()).masked_fill(outside, 0),
    )


def _icdf(result: Tensor, q: Tensor, kappa: Tensor, loc: Tensor) -> Partials:
    # The result cannot be used here, since its rounding error is large for a narrow distribution.
    offset, zero, ends = apply("offset", q, kappa, loc), q.new_zeros(()), (q == 0) | (q == 1)
    at_seam = apply("logpdf", _seam(q), kappa, loc)
    log_density = torch.where(ends, at_seam, apply("logpdf", offset, kappa, zero))

    def in_kappa() -> Tensor:
        seam_slope = apply("ppf_dkappa", _seam(q), kappa, loc).masked_fill(loc == 0, 0)
        # The ratio of the densities may overflow, and must not then be multiplied by 0.
        ratio = (at_seam - log_density).masked_fill(seam_slope == 0, 0).exp()
        slope = apply("ppf_dkappa", offset, kappa, zero) - ratio * seam_slope
        return slope.masked_fill(ends, 0)

    return lambda: (-log_density).exp(), in_kappa, lambda: -(at_seam - log_density).expm1()


def _ppf(result: Tensor, q: Tensor, kappa: Tensor) -> Partials:
    zero = q.new_zeros(())
    return (
        lambda: 1 / apply("pdf", result, kappa, zero),
        lambda: apply("ppf_dkappa", result, kappa, zero),
    )


def _seam(like: Tensor) -> Tensor:
    return like.new_full((), -math.pi)


PARTIALS: dict[str, Callable[..., Partials]] = {
    "logpdf": _logpdf,
    "pdf": _pdf,
    "cdf": _cdf,
    "icdf": _icdf,
    "ppf": _ppf,
    "wrapped": lambda *_: (lambda: 1.0, lambda: 1.0, lambda: 0.0),
    "resultant": lambda _, kappa: (lambda: apply("resultant_dkappa", kappa),),
    "circular_variance": lambda _, kappa: (lambda: -apply("resultant_dkappa", kappa),),
    "entropy": lambda _, kappa: (lambda: -kappa * apply("resultant_dkappa", kappa),),
}


def gradients(
    name: str, incoming: Tensor, result: Tensor | None, inputs: Any, wanted: Any
) -> list[Tensor | None]:
    if name not in PARTIALS:
        raise NotImplementedError(
            f"coscos.torch cannot give this higher derivative: it needs that of {name}"
        )
    partials = PARTIALS[name](result, *inputs)
    return [incoming * partials[k]() if wanted[k] else None for k in range(len(partials))]


def _remember(ctx: Any, name: str, inputs: Any, result: Tensor) -> None:
    # A saved result must not be changed in place, so it is saved only if a derivative uses it.
    ctx.name, ctx.keeps_result = name, name in ("pdf", "ppf")
    ctx.save_for_backward(*inputs, *([result] if ctx.keeps_result else []))


def _gradients(ctx: Any, incoming: Tensor, wanted: Any) -> list[Tensor | None]:
    inputs = list(ctx.saved_tensors)
    result = inputs.pop() if ctx.keeps_result else None
    return gradients(ctx.name, incoming, result, inputs, wanted)


class _Function(torch.autograd.Function):
    """Without this class, `torch.func.grad` of the operator raises, and `jvp` is silently 0."""

    generate_vmap_rule = True

    @staticmethod
    def forward(name: str, *inputs: Tensor) -> Tensor:
        return operator(name, list(inputs))

    @staticmethod
    def setup_context(ctx: Any, inputs: tuple[Any, ...], output: Tensor) -> None:
        _remember(ctx, inputs[0], inputs[1:], output)

    @staticmethod
    def backward(ctx: Any, incoming: Tensor) -> tuple[Tensor | None, ...]:
        return None, *_gradients(ctx, incoming, ctx.needs_input_grad[1:])


torch.library.register_autograd(
    NAME,
    lambda ctx, incoming: (None, _gradients(ctx, incoming, ctx.needs_input_grad[1])),
    setup_context=lambda ctx, inputs, output: _remember(ctx, inputs[0], inputs[1], output),
)
