"""Word net to the graphs of both passes."""
