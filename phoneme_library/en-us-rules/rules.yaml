# Allophones and accents. For each phoneme of a word, the first rule that matches applies.
# `to` lists the ways to say it, with weights. `none` drops the phoneme, and `same` leaves it
# to the rules further down.
rules:
  # ---- Vowels
  glottal-onset:
    note: a stressed vowel may start a word with a glottal stop
    change: [vowel]
    stress: stressed
    after: [edge]
    to: {same: 1, q same: 0.5}
  close-o:
    note: four, more
    change: [ao]
    before: [r]
    to: {oa: 1}
  cot-caught:
    note: about half of all speakers merge the vowel of "caught" with that of "cot"
    change: [ao]
    to: {ao: 1, aa: 0.7}
  rounded-lot:
    note: others round the vowel of "cot"
    change: [aa]
    before: [stop, fricative, voiced-fricative, nasal, l]
    to: {aa: 1, ao: 0.3}
  weak-u:
    note: a short u between consonants is often a schwa, whatever stress the dictionary gives it
    change: [uw]
    after: [stop, nasal, y]
    before: [stop, fricative, voiced-fricative]
    to: {same: 1, ax: 0.1}
  fronted-u:
    note: two, soon, few
    change: [uw]
    after: [t, d, n, s, z, sh, ch, jh, y]
    to: {ux: 1, uw: 1}
  tense-i:
    note: near, sing
    change: [ih]
    before: [r, ng]
    to: {ih: 1, iy: 0.7}
  foreign-i:
    note: many second-language speakers have one vowel for "ship" and "sheep"
    change: [ih]
    stress: stressed
    to: {ih: 1, iy: 0.01}
  weak-i:
    note: roses
    change: [ih]
    stress: unstressed
    to: {ih: 1, ax: 0.5}
  weak-vowel:
    note: any vowel without stress may become a schwa
    change: [eh, ae, aa, uh]
    stress: unstressed
    to: {same: 1, ax: 0.3}
  syllabic-consonant:
    note: seven, bottle
    change: [ax]
    after: [stop, fricative, voiced-fricative]
    before: [n, l]
    to: {ax: 1, none: 0.1, eh: 0.02}

  final-schwa:
    note: sofa, with the mouth open, as when it ends a phrase
    change: [ax]
    after: [consonant]
    before: [edge]
    to: {ax: 1, ah: 0.5, aa: 0.1}
  non-rhotic-er:
    note: sugar, as most of England and Australia says it
    change: [er]
    stress: unstressed
    before: [consonant, edge]
    to: {er: 1, ax: 0.05}

  # ---- Second-language consonants
  foreign-th: {change: [th], to: {th: 1, s: 0.02}}
  stopped-dh: {change: [dh], to: {dh: 1, d: 0.1, z: 0.02}}
  foreign-v: {change: [v], after: [vowel], before: [vowel], to: {v: 1, w: 0.03}}
  released-stop:
    note: speakers whose first language has no final stops may add a vowel
    change: [p, t, k, b, d, g]
    before: [edge]
    to: {same: 1, same ax: 0.005}

  # ---- Liquids
  tapped-r:
    note: the tongue tip taps the ridge on its way back from th
    change: [r]
    after: [th]
    to: {r: 1, dx: 0.3}
  coda-r: {change: [r], after: [vowel], before: [consonant, edge], to: {rx: 1, ax: 0.03}}
  dark-l: {change: [l], after: [vowel, r], before: [consonant, edge], to: {lx: 1}}

  # ---- Stops lose their aspiration after s, and often their release at the end of a syllable.
  final-st: {change: [t], after: [fricative, stop], before: [edge], to: {t: 1, t.closure t.burst: 1, t.closure: 0.3, none: 0.05}}
  linking-t:
    note: get a, lot of
    change: [t]
    after: [vowel, r]
    before: [edge]
    to: {same: 1, dx: 0.3}
  linking-nt:
    note: want a
    change: [t]
    after: [n]
    before: [edge]
    to: {same: 1, none: 0.1}
  linking-d: {change: [d], after: [vowel, r], before: [edge], to: {same: 1, dx: 0.3}}
  final-t: {change: [t], before: [edge], to: {t: 1, t.closure t.burst: 1, t.closure: 1, q: 0.5}}
  final-p: {change: [p], before: [edge], to: {p: 1, p.closure p.burst: 1, p.closure: 1}}
  final-k: {change: [k], before: [edge], to: {k: 1, k.closure k.burst: 1, k.closure: 0.3}}
  plain-p: {change: [p], after: [s], to: {p.closure p.burst: 1}}
  plain-t: {change: [t], after: [s], to: {t.closure t.burst: 1}}
  plain-front-k: {change: [k], after: [s], before: [front], to: {k.closure kj: 1}}
  plain-k: {change: [k], after: [s], to: {k.closure k.burst: 1}}
  held-p: {change: [p], before: [stop, fricative, nasal], to: {p.closure: 1, p.closure p.burst: 0.5}}
  held-t: {change: [t], before: [stop, fricative, nasal], to: {t.closure: 1, t.closure t.burst: 0.5}}
  held-k: {change: [k], before: [stop, fricative, nasal], to: {k.closure: 1, k.closure k.burst: 1}}
  held-b: {change: [b], before: [stop, voiced-fricative, nasal, edge], to: {b: 1, b.closure: 1}}
  held-d: {change: [d], before: [stop, voiced-fricative, nasal, edge], to: {d: 1, d.closure: 1}}
  held-g: {change: [g], before: [stop, voiced-fricative, nasal, edge], to: {g: 1, g.closure: 0.5}}
  flap:
    note: city, ladder
    change: [t, d]
    after: [vowel, r]
    before: [unstressed]
    to: {dx: 1, same: 0.5}
  nasal-flap:
    note: twenty
    change: [t]
    after: [n]
    before: [unstressed]
    to: {t: 1, t.closure t.burst: 0.5, none: 0.3}
  affricated-t:
    note: tree
    change: [t]
    before: [r]
    to: {t: 1, ch: 0.5}
  front-k: {change: [k], before: [front], to: {k.closure kj k.aspiration: 1}}
  front-g: {change: [g], before: [front], to: {g.closure gj: 1}}

  # ---- Voicing is weak at the edges of a word.
  devoiced-b: {change: [b], after: [edge], to: {b: 1, p.closure b.burst: 1}}
  devoiced-d: {change: [d], after: [edge], to: {d: 1, t.closure d.burst: 1}}
  devoiced-g: {change: [g], after: [edge], to: {g: 1, k.closure g.burst: 1}}
  devoiced-z: {change: [z], before: [edge], to: {z: 1, z s: 0.5}}
  devoiced-v: {change: [v], before: [edge], to: {v: 1, v f: 0.5}}
