"""Against the real Home Assistant."""
