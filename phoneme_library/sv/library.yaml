# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: sv
description: Central Standard Swedish, the language of Blomberg's experiments
credit: Vowel targets after SwehVd (Anna Persson, Stockholm University). The rest is general phonetic knowledge.
dictionary:
  package: [gruut-lang-sv, espeak-ng]
  take: all  # the dictionary gives many a verb in another form
inventory: ["a:", "i:", "y:", "u:", "o:", "å:", "ä:", "ö:", "e:", a, e, i, y, u, o, å, ö,
  j, l, rl, r, m, n, rn, ng, f, v, s, rs, tj, sj, h, p, b, t, d, rt, rd, k, g]

# Vowels are named by their letter, with a colon if long. Where Swedish spelling has no letter for a consonant, it is
# named by its usual letters.
phonemes:
  # ---- Long vowels
  "a:": {like: ɑː, note: mat, tags: [long, round], formants_hz: [590, 900, 2600, 3300]}
  "i:": {like: iː, note: vit, formants_hz: [310, 2000, 2900, 3500]}
  "y:": {like: yː, note: syl, formants_hz: [300, 1930, 2650, 3250]}
  "u:": {like: ʉː, note: hus, formants_hz: [335, 1560, 2280, 3200]}
  "o:": {like: uː, note: bok, formants_hz: [340, 690, 2450, 3250]}
  "å:": {like: oː, note: mål, formants_hz: [410, 690, 2550, 3250]}
  "ä:": {like: ɛː, note: häl, formants_hz: [640, 1640, 2480, 3550]}
  "ö:": {like: øː, note: söt, formants_hz: [530, 1380, 2320, 3300]}
  "æ:": {like: æː, note: "ä: before r: här", formants_hz: [730, 1430, 2470, 3550]}
  "œ:": {like: œː, note: "ö: before r: för", tags: [long, round], formants_hz: [545, 1100, 2430, 3300]}
  "e:":
    like: eɪ
    ipa: eː
    note: "hel: it glides toward the centre"
    tags: [long, front]
    parts:
      start: {formants_hz: [350, 2230, 2700, 3550], duration_ms: [10, 30, 450]}
      end: {formants_hz: [430, 1950, 2550, 3550]}

  # ---- Short vowels
  a: {like: a, note: matt, tags: [short], formants_hz: [700, 1200, 2560, 3550]}
  e: {like: ɛ, note: "hett, and short ä: häll", tags: [short, front], formants_hz: [560, 1730, 2500, 3550]}
  i: {like: ɪ, note: vitt, tags: [short, front], formants_hz: [330, 2250, 2750, 3550]}
  y: {like: ʏ, note: syll, tags: [short, front, round], formants_hz: [340, 2020, 2430, 3300]}
  u: {like: ɵ, note: hund, tags: [short, round], formants_hz: [390, 1130, 2420, 3250]}
  o: {like: ʊ, note: bott, tags: [short, round], formants_hz: [380, 750, 2550, 3250]}
  å: {like: ɔ, note: "åtta, noll", tags: [short, round], formants_hz: [460, 790, 2600, 3300]}
  ö: {like: œ, note: sött, tags: [short, front, round], formants_hz: [505, 1380, 2390, 3300]}
  æ: {like: æ, note: "e before r: herr", tags: [short, front], formants_hz: [700, 1490, 2500, 3550]}
  œ: {like: ɞ, ipa: ɵ̞, note: "ö before r: förr", tags: [short, round], formants_hz: [500, 1160, 2450, 3300]}

  # ---- Consonants
  r: {like: ɻ, ipa: r, note: "rov: an approximant", place: retroflex, formants_hz: [400, 1350, 2050, 3100], voice_db: -6, coarticulation: [0.2, 0.2]}
  rr: {like: ɾ, note: the tapped r}
  n: {note: "nod: dental", place: dental, formants_hz: [400, 1550, 2600], nasal: {level_db: -2, poles_hz: [265, 1000, 1550, 2450, 3600, 4300],
      pole_bandwidths_hz: [170, 380, 420, 330, 550, 900], zeros_hz: [1020, 3700], zero_bandwidths_hz: [550, 900]}}
  f: {note: fot, formants_hz: [340, 1100, 2150],
      frication: {level_db: -34, poles_hz: [1500, 7000], pole_bandwidths_hz: [1500, 5000], zeros_hz: [1300], zero_bandwidths_hz: [2200]}}
  rl: {like: ɭ, note: pärla, tags: [consonant, retroflex]}
  rn: {like: ɳ, note: barn, tags: [consonant, retroflex]}
  rs: {like: ʂ, note: "fors, and the front form of sj", tags: [consonant, retroflex]}
  rt: {like: ʈʰ, ipa: ʈ, note: kort, tags: [consonant, stop, retroflex]}
  rd: {like: ɖ, note: bord, tags: [consonant, stop, retroflex]}
  ng: {like: ŋ, note: lång}
  tj: {like: ɕ, note: kjol}
  sj: {like: ɧ, note: "sjok: velar friction through rounded lips"}
  p: {like: pʰ, ipa: p, note: pol}
  t: {like: tʰ, ipa: t, note: tok}
  k: {like: kʰ, ipa: k, note: kon}
  g: {like: ɡ, note: god}
  kj: {like: front-k, ipa: kʲ, note: "the fronted release of k: kille"}
  q: {like: ʔ, note: a glottal onset}
  hold: {like: long-closure}

reduction: {applies_to: [short]}

# Loud noises in the pauses would take the weak sj, and a final v.
pauses: {noises: {clatter: off, clink: off, thud: off, din: off}}

first_rules:
  glottal-onset: {change: [vowel], stress: stressed, after: [edge], to: {same: 1, q same: 0.5}}

  # ---- ä and ö open before r and the retroflexes.
  open-long-ä: {change: ["ä:"], before: [r, retroflex], to: {"æ:": 1}}
  open-long-ö: {change: ["ö:"], before: [r, retroflex], to: {"œ:": 1}}
  open-e: {change: [e], stress: stressed, before: [r, retroflex], to: {æ: 1, e: 0.3}}
  open-ö: {change: [ö], before: [r, retroflex], to: {œ: 1}}
  weak-e: {change: [e], stress: unstressed, to: {e: 1, ə: 0.2}}
  weak-long:
    note: a vowel is long only in a word that the sentence stresses
    change: ["a:", "i:", "y:", "u:", "o:", "å:", "ä:", "e:"]
    to: {same: 1, ɑ|i|y|ʉ|ʊ|å|e|ɪ: 1}

  closing-front: {note: close long vowels often end in a glide, change: ["i:", "y:"], to: {same: 1, same j: 0.5}}
  front-sj: {note: northern and formal speech has a front sj, change: [sj], to: {sj: 1, rs: 0.3}}
  lost-r: {note: before a consonant in the next word, change: [r], before: [edge], to: {same: 1, none: 0.2}}
  weak-h: {change: [h], to: {same: 1, ɦ: 0.5, none: 0.2}}
  tapped-r: {note: the south has a uvular one, change: [r], to: {r: 1, rr: 1, ʁ: 0.1}}
  soft-v: {change: [v], to: {v: 1, ʋ: 0.5}}

  # ---- After a short vowel a stop is long, in careful speech very long.
  long-p: {change: [p], after: [short], to: {same: 1, p.closure hold p.burst: 1, p.closure hold p.burst p.aspiration: 0.5}}
  long-t: {change: [t], after: [short], to: {same: 1, t.closure hold t.burst: 1, t.closure hold t.burst t.aspiration: 0.5}}
  long-rt: {note: it stands for two letters, change: [rt], after: [vowel], to: {same: 1, rt.closure hold rt.burst: 1, rt.closure hold rt.burst rt.aspiration: 0.5}}
  long-k: {change: [k], after: [short], to: {same: 1, k.closure hold k.burst: 1, k.closure hold k.burst k.aspiration: 0.5}}

  # ---- Voiceless stops are aspirated before a stressed vowel, unless s comes first.
  plain-p: {change: [p], after: [consonant, vowel], to: {p.closure p.burst: 1, p: 0.5, p.closure: 0.2}}
  plain-t: {change: [t], after: [consonant, vowel], to: {t.closure t.burst: 1, t: 0.5, t.closure: 0.2}}
  plain-rt: {change: [rt], to: {rt.closure rt.burst: 1, rt: 0.5}}
  plain-k: {change: [k], after: [consonant, vowel], to: {k.closure k.burst: 1, k.closure: 0.3, k: 0.5}}
  front-k: {change: [k], before: [front], to: {k.closure kj k.aspiration: 1}}
  soft-g: {note: "dag, roligt", change: [g], after: [vowel], to: {g: 1, ɣ: 0.5}}

rules: {aspirated: off, trilled-tap: off, slow-stop: off, slow-inner-stop: off, held-p: off, held-t: off, held-k: off,
  held-g: off, front-g: off, devoiced-g: off}
