"""Samples to features, and a synthetic sound to the same features."""
