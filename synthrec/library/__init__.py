"""YAML to a typed library, and back."""
