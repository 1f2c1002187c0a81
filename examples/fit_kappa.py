"""Fits a von Mises distribution to angles, by gradient descent through its samples.

The loss sees the model only through `rsample`, as it would if a simulator stood in between.
"""

import numpy as np
import torch

from coscos.torch import VonMises

torch.manual_seed(0)
data = torch.from_numpy(np.random.default_rng(0).vonmises(mu=2.5, kappa=12, size=50_000))


def spread(angles: torch.Tensor) -> torch.Tensor:
    """The logarithm of the circular variance."""
    return torch.log1p(-torch.hypot(angles.cos().mean(), angles.sin().mean()))


target = spread(data)
log_kappa = torch.zeros((), requires_grad=True)
optimiser = torch.optim.SGD([log_kappa], lr=0.1)
for step in range(101):
    model = VonMises(torch.zeros(()), log_kappa.exp())
    loss = (spread(model.rsample((20_000,))) - target) ** 2
    optimiser.zero_grad()
    torch.autograd.backward(loss)
    optimiser.step()
    if step % 20 == 0:
        print(f"step {step:3}: loss {loss.item():.1e}, kappa {log_kappa.exp().item():.2f}")
print(f"the data's kappa is 12, and the fit {log_kappa.exp().item():.2f}")
