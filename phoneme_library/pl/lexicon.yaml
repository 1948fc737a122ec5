# Short words, whose weak forms no dictionary has. A number before a transcription is its weight.
words:
  # A preposition takes the voicing of the next word.
  w: (v | f)
  z: (z | s)
  od: ɔ0 (d | t)
  nad: n a0 (d | t)
  pod: p ɔ0 (d | t)
  przed: p ʂ ɛ0 (d | t)
  bez: b ɛ0 (z | s)
  przez: p ʂ ɛ0 (z | s)
  się: ɕ ɛ0
