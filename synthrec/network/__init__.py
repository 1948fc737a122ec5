"""Word net to state net: allophones, reduction, coarticulation, transitions, durations."""
