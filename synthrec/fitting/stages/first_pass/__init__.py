"""Discriminative training of the first pass."""
