"""One word net, and what its sentences mean."""
