"""Output formats, scores and plots."""
