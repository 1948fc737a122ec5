"""Utterances, streams, confidence, batches and the cluster."""
