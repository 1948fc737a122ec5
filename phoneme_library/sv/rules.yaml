# For each phoneme of a word, the first rule that matches applies. `to` lists the ways to say it, with
# weights. `none` drops the phoneme, and `same` leaves it to the rules further down.
rules:
  glottal-onset: {change: [vowel], stress: stressed, after: [edge], to: {same: 1, q same: 0.5}}

  # ---- ä and ö open before r and the retroflexes.
  open-long-ä: {change: ["ä:"], before: [r, retroflex], to: {"æ:": 1}}
  open-long-ö: {change: ["ö:"], before: [r, retroflex], to: {"œ:": 1}}
  open-e: {change: [e], stress: stressed, before: [r, retroflex], to: {æ: 1, e: 0.3}}
  open-ö: {change: [ö], before: [r, retroflex], to: {œ: 1}}

  # ---- Close long vowels often end in a glide.
  closing-front: {change: ["i:", "y:"], to: {same: 1, same j: 0.5}}

  front-sj:
    note: northern and formal speech has a front sj
    change: [sj]
    to: {sj: 1, rs: 0.3}
  tapped-r: {change: [r], to: {r: 1, rr: 1}}

  # ---- After a short vowel a stop is long, in careful speech very long.
  long-p: {change: [p], after: [short], to: {same: 1, p.closure hold p.burst: 1, p.closure hold p.burst p.aspiration: 0.5}}
  long-t: {change: [t], after: [short], to: {same: 1, t.closure hold t.burst: 1, t.closure hold t.burst t.aspiration: 0.5}}
  long-rt: {note: it stands for two letters, change: [rt], after: [vowel], to: {same: 1, rt.closure hold rt.burst: 1, rt.closure hold rt.burst rt.aspiration: 0.5}}
  long-k: {change: [k], after: [short], to: {same: 1, k.closure hold k.burst: 1, k.closure hold k.burst k.aspiration: 0.5}}

  # ---- Voiceless stops are aspirated before a stressed vowel, unless s comes first.
  plain-p: {change: [p], after: [s, short], to: {p.closure p.burst: 1, p: 0.5}}
  plain-t: {change: [t], after: [s, short, nasal], to: {t.closure t.burst: 1, t: 0.5}}
  plain-rt: {change: [rt], to: {rt.closure rt.burst: 1, rt: 0.5}}
  plain-k: {change: [k], after: [s, short], to: {k.closure k.burst: 1, k.closure: 0.3, k: 0.5}}
  front-k: {change: [k], before: [front], to: {k.closure kj k.aspiration: 1}}
