"""Manifests, scores and the measurements of `bench`."""
