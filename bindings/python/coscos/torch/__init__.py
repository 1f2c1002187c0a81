"""A von Mises distribution that PyTorch can train.

>>> import torch
>>> from coscos.torch import VonMises
>>> kappa = torch.tensor(2.0, requires_grad=True)
>>> VonMises(0.0, kappa).cdf(torch.tensor(0.5)).backward()
>>> kappa.grad
tensor(0.0628)
"""

from coscos._extras import needs

with needs("torch", "coscos.torch"):
    from coscos.torch._distribution import VonMises

__all__ = ["VonMises"]
