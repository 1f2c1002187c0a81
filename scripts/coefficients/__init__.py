"""The coefficients of the kernels, a module for each header."""
