"""`synthrec serve`: the protocols of Home Assistant and of Vosk."""
