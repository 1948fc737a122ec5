"""The two passes and the lattice between them. They see arrays, and never phonemes."""
