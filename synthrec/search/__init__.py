"""Numba kernels, which see arrays and numbers, never phonemes."""
