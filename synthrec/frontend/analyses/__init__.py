"""The seven analyses."""
