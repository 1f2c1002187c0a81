"""What only `torch.compile` needs. Importing this module imports the compiler, which is slow."""

import torch

from coscos.torch._derivatives import apply

# Without this, the compiler's front end would skip our autograd function for the bare operator.
opaque_apply = torch.compiler.allow_in_graph(apply)
