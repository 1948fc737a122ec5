"""The formant synthesiser: segments in context to control parameters, spectra and waveforms."""
