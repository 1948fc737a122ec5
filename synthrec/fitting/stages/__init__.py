"""The estimators. Each fits one part of a library or of the acoustic model."""
