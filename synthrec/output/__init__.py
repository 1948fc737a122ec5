"""Formats, tables and plots."""
