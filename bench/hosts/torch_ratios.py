"""coscos.torch vs. what PyTorch offers, on one thread. Times are per element."""

import math
from collections.abc import Callable
from functools import partial
from itertools import repeat

import numpy as np
import torch
from torch import Tensor

import report
from coscos.torch import VonMises
from turns import compare, timed

BLOCK = 4096
NODES, WEIGHTS = map(torch.from_numpy, np.polynomial.legendre.leggauss(24))


def gauss_cdf(x: Tensor, loc: Tensor, kappa: Tensor) -> Tensor:
    """Good to about 1e-11 up to kappa = 2, and only to 0.1 at 40."""
    half = (x + math.pi) / 2
    t = torch.addcmul((half - math.pi - loc)[..., None], half[..., None], NODES)
    mass = torch.exp(kappa[..., None] * (t.cos() - 1)) @ WEIGHTS
    return torch.div(mass * half, 2 * math.pi * torch.special.i0e(kappa))


def our_cdf(x: Tensor, loc: Tensor, kappa: Tensor) -> Tensor:
    return VonMises(loc, kappa, validate_args=False).cdf(x)


def gradients(cdf: Callable[..., Tensor], *inputs: Tensor) -> tuple[Tensor, ...]:
    return torch.autograd.grad(cdf(*inputs).sum(), [each for each in inputs if each.requires_grad])


def gauss_in_blocks(*inputs: Tensor) -> list[tuple[Tensor, ...]]:
    """Its nodes then stay in the cache."""
    blocks = (each.split(BLOCK) if each.dim() else repeat(each) for each in inputs)
    return [gradients(gauss_cdf, *block) for block in zip(*blocks, strict=False)]


def run(count: int) -> None:
    x, loc = torch.empty(2, count, dtype=torch.double).uniform_(-math.pi, math.pi)
    kappa = torch.empty_like(x).uniform_(math.log(0.1), math.log(40)).exp().requires_grad_()
    repeats = max(1, 100_000 // count)

    ours = timed(count, lambda: VonMises(loc, kappa).rsample(), repeats)
    peer = timed(count, lambda: torch.distributions.VonMises(loc, kappa).sample(), repeats)
    compare(f"{count:,}: rsample vs. PyTorch's sample", ours, peer)

    everything = x.clone().requires_grad_(), loc.clone().requires_grad_(), kappa
    for label, inputs in (("kappa", (x, loc.new_zeros(()), kappa)), ("all three", everything)):
        calls = [partial(gradients, cdf, *inputs) for cdf in (our_cdf, gauss_cdf)]
        torch.testing.assert_close(*(call()[-1][kappa < 2] for call in calls), rtol=0, atol=1e-8)
        ours, peer = (timed(count, call, repeats) for call in calls)
        compare(f"{count:,}: cdf and its gradient in {label} vs. 24-node Gauss", ours, peer)
        if count > BLOCK:
            peer = timed(count, partial(gauss_in_blocks, *inputs))
            compare(f"the same vs. that Gauss in blocks of {BLOCK:,}", ours, peer)


def run_mixture(rows: int, dtype: torch.dtype) -> None:
    """Ten components of six angles each."""
    x = torch.empty(rows, 1, 6, dtype=dtype).uniform_(-math.pi, math.pi)
    loc = torch.empty(10, 6, dtype=dtype).uniform_(-math.pi, math.pi).requires_grad_()
    kappa = torch.empty_like(loc).uniform_(0.5, 20).requires_grad_()

    def step(kind: type[torch.distributions.VonMises]) -> tuple[Tensor, ...]:
        return torch.autograd.grad(kind(loc, kappa).log_prob(x).sum(), (loc, kappa))

    calls = [partial(step, kind) for kind in (VonMises, torch.distributions.VonMises)]
    torch.testing.assert_close(calls[0](), calls[1](), rtol=1e-3, atol=1e-5 * rows)
    ours, peer = (timed(60 * rows, call, max(1, 20_000 // rows)) for call in calls)
    name = str(dtype).removeprefix("torch.")
    compare(f"{rows:,} rows: a mixture's log_prob and backward, {name}, vs. PyTorch's", ours, peer)


if __name__ == "__main__":
    torch.manual_seed(1)
    torch.set_num_threads(1)
    report.print_header()
    run(1_000_000)
    run(BLOCK)
    for rows in (40_000, 512):
        for dtype in (torch.float32, torch.float64):
            run_mixture(rows, dtype)
