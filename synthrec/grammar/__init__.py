"""JSGF and word lists to a word net."""
