"""Written words to pronunciations."""
