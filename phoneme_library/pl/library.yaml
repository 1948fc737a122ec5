# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: pl
description: Standard Polish
credit: >-
  Vowel targets are round figures near those of Jassem (1992, 2003), from memory, and not checked against the papers.
  The rest is general phonetic knowledge.
dictionary: {package: [espeak-ng]}
inventory: [i, ɨ, ɛ, a, ɔ, u, j, w, l, r, m, n, ɲ, f, v, s, z, ʂ, ʐ, ɕ, x, p, b, t, d, k, ɡ, ts, ʈʂ, tɕ, dʑ]

phonemes:
  i: {formants_hz: [280, 2220, 2900]}    # miły
  ɨ: {formants_hz: [380, 1780, 2500]}    # były: it is nearer the front than its symbol
  ɛ: {formants_hz: [540, 1760, 2520]}
  a: {formants_hz: [720, 1320, 2480]}
  ɔ: {formants_hz: [530, 970, 2480]}
  u: {formants_hz: [330, 780, 2350]}

first_rules:
  raised-e: {note: beside a soft consonant, change: [ɛ], after: [j, ɲ, ɕ, ʑ, tɕ, dʑ], to: {e: 1, ɛ: 0.5}}
  final-devoicing: {change: [b, d, ɡ, v, z, ʐ, ʑ], before: [edge], to: {p|t|k|f|s|ʂ|ɕ: 1, same: 0.3}}
  linked:
    note: before a voiced sound in the next word; in the south and west before a vowel too
    change: [p, t, k, f, s, ʂ, ɕ, ts, tɕ]
    before: [edge]
    to: {same: 1, b|d|ɡ|v|z|ʐ|ʑ|dz|dʑ: 0.2}
  lost-ł: {note: "mógł, jabłko", change: [w], after: [stop, fricative, voiced-fricative], before: [consonant, edge], to: {none: 1, w: 0.5}}
  flat-sz: {note: they are only a little retroflex, change: [ʂ, ʐ, ʈʂ], to: {same: 1, ʃ|ʒ|tʃ: 1}}
  weak-ch: {change: [x], to: {x: 1, h: 0.3}}

rules: {devoiced-b: off, devoiced-d: off, devoiced-g: off}
