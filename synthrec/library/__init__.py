"""YAML to typed phonemes; words to pronunciations."""
