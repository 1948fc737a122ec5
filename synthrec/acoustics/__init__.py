"""Prototypes, their corrections and covariances, and what a path adapts."""
