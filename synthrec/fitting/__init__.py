"""Speech with transcripts to a better library."""
