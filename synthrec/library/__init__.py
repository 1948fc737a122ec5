"""YAML and arrays to a typed library, and back."""
