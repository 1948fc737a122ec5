"""The experiments of the five source papers, rerun on our corpora."""
