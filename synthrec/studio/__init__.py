"""`synthrec studio`: a local page on which a library is edited by eye and ear."""
