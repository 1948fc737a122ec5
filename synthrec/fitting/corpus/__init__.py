"""The speech of a fit: recordings, their spectra on disk, and the graphs of their transcripts."""
