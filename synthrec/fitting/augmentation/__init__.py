"""Data augmentation: other speakers, rooms, microphones and noises, made from the recordings."""
