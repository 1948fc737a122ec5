# For each phoneme of a word, the first rule that matches applies. `to` lists the ways to say it,
# with weights. `none` drops the phoneme, and `same` leaves it to the rules further down.
rules:
  glottal-onset:
    note: a stressed vowel may start a word with a glottal stop
    change: [vowel]
    to:
      same: 1
      q same: 0.5
    stress: stressed
    after: [edge]
  close-o:
    note: four, more
    change: [ao]
    to:
      oa: 1
    before: [r]
  cot-caught:
    note: about half of all speakers merge the vowel of "caught" with that of "cot"
    change: [ao]
    to:
      ao: 1
      aa: 0.7
  rounded-lot:
    note: others round the vowel of "cot"
    change: [aa]
    to:
      aa: 1
      ao: 0.3
    before: [stop, fricative, voiced-fricative, nasal, l]
  weak-u:
    note: a short u between consonants is often a schwa, whatever stress the dictionary gives it
    change: [uw]
    to:
      same: 1
      ax: 0.1
    after: [stop, nasal, y]
    before: [stop, fricative, voiced-fricative]
  fronted-u:
    note: two, soon, few
    change: [uw]
    to:
      ux: 1
      uw: 1
    after: [t, d, n, s, z, sh, ch, jh, y]
  tense-i:
    note: near, sing
    change: [ih]
    to:
      ih: 1
      iy: 0.7
    before: [r, ng]
  foreign-i:
    note: many second-language speakers have one vowel for "ship" and "sheep"
    change: [ih]
    to:
      ih: 1
      iy: 0.01
    stress: stressed
  weak-i:
    note: roses
    change: [ih]
    to:
      ih: 1
      ax: 0.5
    stress: unstressed
  weak-vowel:
    note: any vowel without stress may become a schwa
    change: [eh, ae, aa, uh]
    to:
      same: 1
      ax: 0.3
    stress: unstressed
  syllabic-consonant:
    note: seven, bottle
    change: [ax]
    to:
      ax: 1
      none: 0.1
      eh: 0.02
    after: [stop, fricative, voiced-fricative]
    before: [n, l]
  final-schwa:
    note: sofa, with the mouth open, as when it ends a phrase
    change: [ax]
    to:
      ax: 1
      ah: 0.5
      aa: 0.1
    after: [consonant]
    before: [edge]
  non-rhotic-er:
    note: sugar, as most of England and Australia says it
    change: [er]
    to:
      er: 1
      ax: 0.05
    stress: unstressed
    before: [consonant, edge]
  foreign-th:
    change: [th]
    to:
      th: 1
      s: 0.02
  stopped-dh:
    change: [dh]
    to:
      dh: 1
      d: 0.1
      z: 0.02
  foreign-v:
    change: [v]
    to:
      v: 1
      w: 0.03
    after: [vowel]
    before: [vowel]
  released-stop:
    note: speakers whose first language has no final stops may add a vowel
    change: [p, t, k, b, d, g]
    to:
      same: 1
      same ax: 0.005
    before: [edge]
  tapped-r:
    note: the tongue tip taps the ridge on its way back from th
    change: [r]
    to:
      r: 1
      dx: 0.3
    after: [th]
  coda-r:
    change: [r]
    to:
      rx: 1
      ax: 0.03
    after: [vowel]
    before: [consonant, edge]
  dark-l:
    change: [l]
    to:
      lx: 1
    after: [vowel, r]
    before: [consonant, edge]
  final-st:
    change: [t]
    to:
      t: 1
      t.closure t.burst: 1
      t.closure: 0.3
      none: 0.05
    after: [fricative, stop]
    before: [edge]
  linking-t:
    note: get a, lot of
    change: [t]
    to:
      same: 1
      dx: 0.3
    after: [vowel, r]
    before: [edge]
  linking-nt:
    note: want a
    change: [t]
    to:
      same: 1
      none: 0.1
    after: [n]
    before: [edge]
  linking-d:
    change: [d]
    to:
      same: 1
      dx: 0.3
    after: [vowel, r]
    before: [edge]
  final-t:
    change: [t]
    to:
      t: 1
      t.closure t.burst: 1
      t.closure: 1
      q: 0.5
    before: [edge]
  final-p:
    change: [p]
    to:
      p: 1
      p.closure p.burst: 1
      p.closure: 1
    before: [edge]
  final-k:
    change: [k]
    to:
      k: 1
      k.closure k.burst: 1
      k.closure: 0.3
    before: [edge]
  plain-p:
    change: [p]
    to:
      p.closure p.burst: 1
    after: [s]
  plain-t:
    change: [t]
    to:
      t.closure t.burst: 1
    after: [s]
  plain-front-k:
    change: [k]
    to:
      k.closure kj: 1
    after: [s]
    before: [front]
  plain-k:
    change: [k]
    to:
      k.closure k.burst: 1
    after: [s]
  held-p:
    change: [p]
    to:
      p.closure: 1
      p.closure p.burst: 0.5
    before: [stop, fricative, nasal]
  held-t:
    change: [t]
    to:
      t.closure: 1
      t.closure t.burst: 0.5
    before: [stop, fricative, nasal]
  held-k:
    change: [k]
    to:
      k.closure: 1
      k.closure k.burst: 1
    before: [stop, fricative, nasal]
  held-b:
    change: [b]
    to:
      b: 1
      b.closure: 1
    before: [stop, voiced-fricative, nasal, edge]
  held-d:
    change: [d]
    to:
      d: 1
      d.closure: 1
    before: [stop, voiced-fricative, nasal, edge]
  held-g:
    change: [g]
    to:
      g: 1
      g.closure: 0.5
    before: [stop, voiced-fricative, nasal, edge]
  flap:
    note: city, ladder
    change: [t, d]
    to:
      dx: 1
      same: 0.5
    after: [vowel, r]
    before: [unstressed]
  nasal-flap:
    note: twenty
    change: [t]
    to:
      t: 1
      t.closure t.burst: 0.5
      none: 0.3
    after: [n]
    before: [unstressed]
  affricated-t:
    note: tree
    change: [t]
    to:
      t: 1
      ch: 0.5
    before: [r]
  front-k:
    change: [k]
    to:
      k.closure kj k.aspiration: 1
    before: [front]
  front-g:
    change: [g]
    to:
      g.closure gj: 1
    before: [front]
  devoiced-b:
    change: [b]
    to:
      b: 1
      p.closure b.burst: 1
    after: [edge]
  devoiced-d:
    change: [d]
    to:
      d: 1
      t.closure d.burst: 1
    after: [edge]
  devoiced-g:
    change: [g]
    to:
      g: 1
      k.closure g.burst: 1
    after: [edge]
  devoiced-z:
    change: [z]
    to:
      z: 1
      z s: 0.5
    before: [edge]
  devoiced-v:
    change: [v]
    to:
      v: 1
      v f: 0.5
    before: [edge]
