"""The weights of confidence: excerpts, the trials that are made of them, and the regression."""
