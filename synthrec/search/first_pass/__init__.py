"""The first pass: an online GMM-HMM decoder that finds utterances and leaves a lattice of each."""
