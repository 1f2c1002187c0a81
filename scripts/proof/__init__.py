"""The machine-checked proofs that scripts/prove runs. docs/proof.md explains them."""
