"""The class VonMises, and the Kullback-Leibler divergence between two of them."""

import math
from collections.abc import Sequence

import torch
from torch import Tensor, distributions

from coscos.torch._derivatives import half_angle
from coscos.torch._evaluate import evaluate
from coscos.torch._log_prob import log_prob


class VonMises(distributions.VonMises):
    """PyTorch's von Mises distribution, with `cdf`, `icdf`, `rsample`, `entropy` and a divergence.

    Samples lie in [-pi, pi] whatever `loc` is, and `cdf` runs from 0 at -pi to 1 at pi. All is
    computed on the host in double, and returned in the tensors' own type and on their device.
    A concentration of 0 needs ``validate_args=False``.
    """

    has_rsample = True

    def log_prob(self, value: Tensor) -> Tensor:
        if self._validate_args:
            self._validate_sample(value)
        given = self.loc, self.concentration, value
        x = value.cpu() if isinstance(value, Tensor) else _double(value)
        return _like(log_prob(x, self.concentration.cpu(), self.loc.cpu(), _dtype(given)), *given)

    def cdf(self, value: Tensor) -> Tensor:
        """The probability of [-pi, value]."""
        if self._validate_args:
            self._validate_sample(value)
        p = evaluate("cdf", _double(value), _double(self.concentration), _double(self.loc))
        return _like(p, self.loc, self.concentration, value)

    def icdf(self, value: Tensor) -> Tensor:
        """The inverse of `cdf`, in [-pi, pi]. It is NaN unless 0 <= value <= 1."""
        x = evaluate("icdf", _double(value), _double(self.concentration), _double(self.loc))
        return _angle(x, x.new_zeros(()), self.loc, self.concentration, value)

    def rsample(self, sample_shape: Sequence[int] = ()) -> Tensor:
        """`loc` plus a draw around 0, wrapped. The gradients suit a periodic function of it."""
        q = torch.rand(
            self._extended_shape(torch.Size(sample_shape)), dtype=torch.double, device="cpu"
        )
        offset = evaluate("ppf", q, _double(self.concentration))
        return _angle(offset, _double(self.loc), self.loc, self.concentration)

    def sample(self, sample_shape: Sequence[int] = ()) -> Tensor:
        with torch.no_grad():
            return self.rsample(sample_shape)

    def entropy(self) -> Tensor:
        return _like(evaluate("entropy", _double(self.concentration)), self.loc, self.concentration)

    @property
    def variance(self) -> Tensor:
        """The circular variance, 1 - I1 / I0."""
        variance = evaluate("circular_variance", _double(self.concentration))
        return _like(variance, self.loc, self.concentration)


@distributions.register_kl(VonMises, VonMises)
@distributions.register_kl(VonMises, distributions.VonMises)
@distributions.register_kl(distributions.VonMises, VonMises)
def _divergence(p: distributions.VonMises, q: distributions.VonMises) -> Tensor:
    own, other = _double(p.concentration), _double(q.concentration)
    zero = own.new_zeros(())
    sine, _ = half_angle(_double(p.loc), _double(q.loc))
    # No term grows with kappa unless the sum does.
    total = (
        (evaluate("logpdf", zero, own, zero) - evaluate("logpdf", zero, other, zero))
        + (other - own) * evaluate("circular_variance", own)
        + 2 * other * evaluate("resultant", own) * sine * sine
    )
    rounding = total.detach().clamp(max=0)
    return _like(total - rounding, p.loc, p.concentration, q.loc, q.concentration)


def _double(value: Tensor | float) -> Tensor:
    if isinstance(value, Tensor):
        return value.cpu().double()  # The copy comes first, since some devices have no double.
    return torch.tensor(value, dtype=torch.double, device="cpu")


def _dtype(given: Sequence[Tensor]) -> torch.dtype:
    """The type that arithmetic on the tensors gives, where 0-dimensional ones rank lower."""
    floats = [each for each in given if isinstance(each, Tensor) and each.is_floating_point()]
    deciding = [each for each in floats if each.dim() > 0] or floats
    dtype = deciding[0].dtype if deciding else torch.get_default_dtype()
    for each in deciding:
        dtype = torch.promote_types(dtype, each.dtype)
    return dtype


def _like(result: Tensor, *given: Tensor) -> Tensor:
    away = [each.device for each in given if isinstance(each, Tensor) and each.device.type != "cpu"]
    result = result.to(_dtype(given))
    return result.to(away[0]) if away else result


def _angle(offset: Tensor, loc: Tensor, *given: Tensor) -> Tensor:
    step = 2 * torch.finfo(_dtype(given)).eps
    limit = offset.new_full((), math.floor(math.pi / step) * step)
    return _like(evaluate("wrapped", offset, loc, limit), *given)
