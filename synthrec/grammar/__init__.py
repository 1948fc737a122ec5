"""A reader for each format, and one word net."""
