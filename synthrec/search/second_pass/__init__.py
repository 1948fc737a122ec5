"""The second pass: a search of one utterance with transitions, durations and source adaptation."""
