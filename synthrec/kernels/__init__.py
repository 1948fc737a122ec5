"""Vector operations for Numba; compilation and its cache."""
