# What most languages do, and a broad transcription leaves out. For each phoneme of a word, the first rule that
# matches applies. `to` lists the ways to say it, with weights, and `same` leaves it to the rules further down.
rules:
  glottal-onset: {change: [vowel], after: [edge], to: {same: 1, ʔ same: 0.3}}
  tapped-r: {note: a trill often has one contact, change: [r], to: {r: 1, ɾ: 1}}
  trilled-tap: {change: [ɾ], before: [consonant, edge], to: {ɾ: 1, r: 0.3}}
  voiceless-uvular: {change: [ʁ], to: {ʁ: 1, χ: 0.3}}
  voiced-h: {change: [h], after: [vowel], before: [vowel], to: {h: 1, ɦ: 1}}

  # ---- Stops
  slow-stop:
    note: in careful speech, the last closure of a word is very long
    change: [p, t, k]
    after: [vowel, consonant]
    before: [edge]
    to: {same: 1, p.closure|t.closure|k.closure long-closure p.burst|t.burst|k.burst weak-aspiration: 0.5}
  slow-inner-stop:
    note: and so may be one inside it
    change: [p, t, k, ts, tʃ]
    after: [vowel]
    before: [vowel]
    to: {same: 1, p.closure|t.closure|k.closure|ts.closure|tʃ.closure long-closure p.burst|t.burst|k.burst|ts.release|tʃ.release: 0.3}
  held-p: {change: [p], before: [stop, nasal, edge], to: {same: 1, p.closure: 0.3}}
  held-t: {change: [t], before: [stop, nasal, edge], to: {same: 1, t.closure: 0.3}}
  held-k: {change: [k], before: [stop, nasal, edge], to: {same: 1, k.closure: 0.3}}
  held-b: {change: [b], before: [stop, nasal, edge], to: {same: 1, b.closure: 0.5}}
  held-d: {change: [d], before: [stop, nasal, edge], to: {same: 1, d.closure: 0.5}}
  held-g: {change: [ɡ], before: [stop, nasal, edge], to: {same: 1, ɡ.closure: 0.5}}
  aspirated: {change: [p, t, k], before: [vowel, edge], to: {same: 1, same weak-aspiration: 0.3}}
  front-k: {change: [k], before: [front], to: {k.closure front-k: 1}}
  front-g: {change: [ɡ], before: [front], to: {ɡ.closure front-g: 1}}
  # Many languages start a word without prevoicing.
  devoiced-b: {change: [b], after: [edge], to: {b: 1, p.closure b.burst: 0.3}}
  devoiced-d: {change: [d], after: [edge], to: {d: 1, t.closure d.burst: 0.3}}
  devoiced-g: {change: [ɡ], after: [edge], to: {ɡ: 1, k.closure ɡ.burst: 0.3}}
