"""Audio to results: the recogniser, its streams and batches. pipeline.py is the way of one utterance."""
