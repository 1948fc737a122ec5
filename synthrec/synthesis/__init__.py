"""Control parameters to spectra and to waveforms."""
