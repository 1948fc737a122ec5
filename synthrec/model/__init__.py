"""The fitted acoustic model: its file, and a library's Gaussians for each pass."""
