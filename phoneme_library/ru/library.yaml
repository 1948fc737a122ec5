# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: ru
description: Standard Russian
credit: >-
  Vowel targets are round figures near those of Fant (1960) and of Padgett and Tabain (2005), from memory, and not
  checked against the sources. The rest is general phonetic knowledge.
dictionary: {package: [gruut-lang-ru, espeak-ng], english_loans: 0.5}
inventory: [i, ɨ, e, a, o, u, j, ɫ, lʲ, r, rʲ, m, n, nʲ,
  f, v, s, sʲ, z, ʂ, ʐ, ɕː, x, p, b, t, tʲ, d, dʲ, k, ɡ, ts, tɕ]

# A soft consonant is the hard one with the mark ʲ, which also gives it the tag `front`.
phonemes:
  i: {formants_hz: [280, 2220, 2950]}
  ɨ: {formants_hz: [330, 1600, 2350]}
  e: {formants_hz: [440, 1900, 2570]}
  a: {formants_hz: [710, 1280, 2520]}
  o: {formants_hz: [490, 860, 2480]}
  u: {formants_hz: [320, 700, 2400]}

first_rules:
  # ---- Without stress, o merges with a. After a soft consonant, e and a merge with i.
  soft-ending: {change: [a, e, o], stress: unstressed, after: [front], before: [edge], to: {ɪ: 1, ə: 1, e: 0.5, a: 0.3}}
  ikanye: {change: [a, e, o], stress: unstressed, after: [front], to: {ɪ: 1, i: 0.5, e: 0.3, ə: 0.2}}
  akanye: {change: [a, o], stress: unstressed, to: {ɐ: 1, ə: 1, a: 1}}
  hard-e: {change: [e], stress: unstressed, to: {ɨ: 1, ɪ: 0.5, ə: 0.5, ɛ: 0.5}}
  hard-i: {change: [i], after: [ʂ, ʐ, ts], to: {ɨ: 1}}
  weak-close: {change: [i, ɨ, u], stress: unstressed, to: {same: 1, ɪ|ə|ʊ: 0.5}}
  fronted: {note: after a soft consonant, change: [a, o, u], after: [front], to: {same: 1, æ|ɵ|ʉ: 0.5}}
  open-e: {change: [e], to: {e: 1, ɛ: 0.7}}
  weak-j: {change: [j], after: [vowel], to: {j: 1, none: 0.3}}

  # ---- An obstruent takes the voicing of the next one, and is voiceless at the end of a word.
  devoicing:
    change: [b, bʲ, d, dʲ, ɡ, v, vʲ, z, zʲ, ʐ]
    before: [edge, voiceless-stop, fricative, ts, tɕ]
    to: {p|pʲ|t|tʲ|k|f|fʲ|s|sʲ|ʂ: 1, same: 0.1}
  voicing: {change: [t, k, s, ʂ], before: [b, bʲ, d, dʲ, ɡ, ɡʲ, z, zʲ, ʐ], to: {d|ɡ|z|ʐ: 1}}

  affricated: {note: soft t and d hiss, change: [tʲ, dʲ], to: {same: 1, tsʲ|dzʲ: 1}}
  tapped-soft-r: {change: [rʲ], to: {ɾʲ: 1, rʲ: 0.3}}
  flat-sh: {note: they are only a little retroflex, change: [ʂ, ʐ], to: {same: 1, ʃ|ʒ: 0.5}}
  weak-v: {change: [v], before: [vowel], to: {v: 1, ʋ: 0.5}}

rules: {devoiced-b: off, devoiced-d: off, devoiced-g: off}
