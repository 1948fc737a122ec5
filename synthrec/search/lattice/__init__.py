"""Lattices: the paths of either pass that are nearly the best, by states and by words."""
