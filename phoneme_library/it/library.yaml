# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: it
description: Standard Italian, with northern and central forms
credit: >-
  Vowel targets are round figures near the men of Ferrero and others (1978) and of Albano Leoni and Maturi (1995),
  from memory, and not checked against the papers. The rest is general phonetic knowledge.
dictionary: {package: [espeak-ng, gruut-lang-it], english_loans: 0.5}
inventory: [i, e, ɛ, a, ɔ, o, u, j, w, l, ʎ, r, m, n, ɲ, f, v, s, z, ʃ, p, b, t, d, k, ɡ, ts, tʃ, dʒ]

phonemes:
  i: {formants_hz: [285, 2220, 2900]}
  e: {formants_hz: [400, 2000, 2600]}
  ɛ: {formants_hz: [530, 1830, 2530]}
  a: {formants_hz: [730, 1380, 2480]}
  ɔ: {formants_hz: [545, 980, 2500]}
  o: {formants_hz: [430, 900, 2450]}
  u: {formants_hz: [310, 800, 2350]}

first_rules:
  # ---- The regions disagree on which words have the open e and o. A stressed vowel is long in an open syllable.
  stressed-mid: {change: [e, ɛ, o, ɔ], stress: stressed, to: {same: 1, ɛ|e|ɔ|o: 0.3, eː|ɛː|oː|ɔː: 0.3}}
  stressed-vowel: {change: [i, a, u], stress: stressed, before: [consonant], to: {same: 1, iː|aː|uː: 0.5}}
  glide: {note: "nazione, attuale", change: [i, u], stress: unstressed, before: [vowel], to: {j|w: 1, same: 0.5}}
  weak-mid: {change: [e, o], stress: unstressed, before: [consonant], to: {same: 1, ɛ|ɔ: 0.2}}
  elision: {change: [vowel], stress: unstressed, after: [consonant], before: [edge], to: {same: 1, none: 0.05}}

  # ---- Double consonants are long, and in careful speech very long.
  double-stop:
    change: [pː, tː, kː]
    to: {same: 1, p|t|k: 0.3, p.closure|t.closure|k.closure long-closure p.burst|t.burst|k.burst: 0.5}
  double-r: {change: [rː], to: {r: 1}}
  always-long: {change: [ʎ, ɲ, ʃ, ts, dz], after: [vowel], to: {same: 1, ʎː|ɲː|ʃː|tsː|dzː: 1}}

  southern-s: {note: the south has s between vowels, change: [z], after: [vowel], to: {z: 1, s: 0.3}}
  initial-z: {change: [ts, dz], after: [edge], to: {ts: 1, dz: 1}}
  tuscan-c: {change: [tʃ, dʒ], after: [vowel], to: {same: 1, ʃ|ʒ: 0.2}}
  velar-n: {change: [n], before: [k, ɡ], to: {ŋ: 1}}

rules: {aspirated: off, devoiced-b: off, devoiced-d: off, devoiced-g: off}
