"""Files and streams to samples; endpointing."""
