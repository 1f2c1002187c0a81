"""What only `torch.compile` needs. Importing this module imports the compiler, which is slow."""

import torch
from torch import Tensor

from coscos.torch._derivatives import Function


# Without the decorator, the compiler's front end would skip Function and call the bare operator.
@torch.compiler.allow_in_graph
def apply(name: str, *inputs: Tensor) -> Tensor:
    return Function.apply(name, *torch.broadcast_tensors(*inputs))  # type: ignore[no-untyped-call]
