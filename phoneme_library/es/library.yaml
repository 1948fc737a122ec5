# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: es
description: Spanish of Spain and of America
credit: >-
  Vowel targets are round figures near the men of Bradlow (1995), as others quote them, and of Martínez Celdrán
  (1995), from memory. The rest is general phonetic knowledge.
dictionary: {package: [espeak-ng, gruut-lang-es], english_loans: 0.5}
inventory: [i, e, a, o, u, j, w, l, ɾ, r, m, n, ɲ, f, θ, s, ʝ, x, β, ð, ɣ, p, b, t, d, k, ɡ, tʃ]

phonemes:
  i: {formants_hz: [300, 2180, 2850]}
  e: {formants_hz: [455, 1880, 2550]}
  a: {formants_hz: [690, 1420, 2480]}
  o: {formants_hz: [475, 1000, 2450]}
  u: {formants_hz: [335, 880, 2350]}

first_rules:
  # ---- Regions
  seseo: {note: America and Andalusia have s for θ, change: [θ], to: {s: 1, θ: 1}}
  yeísmo: {note: "most speakers merge ll with y; the River Plate has ʃ", change: [ʎ, ʝ], to: {ʝ: 1, j: 1, dʒ: 0.5, ʎ: 0.3, ʃ: 0.1}}
  jota: {change: [x], to: {x: 1, χ: 0.5, h: 0.5}}
  voiced-s: {note: "mismo, desde", change: [s], before: [nasal, l, b, d, ɡ, β, ð, ɣ], to: {s: 1, z: 0.5, h: 0.2}}
  aspirated-s: {change: [s], before: [consonant, edge], to: {s: 1, h: 0.1}}
  final-n: {change: [n], before: [edge], to: {n: 1, ŋ: 0.3, m: 0.2}}

  # ---- b, d and g are stops only after a pause or a nasal.
  final-d: {change: [d, ð], before: [edge], to: {ð: 1, none: 1, θ: 0.3, d: 0.3}}
  soft-onset: {change: [b, d, ɡ], after: [edge], to: {same: 1, β|ð|ɣ: 1}}
  soft-stop: {change: [b, d, ɡ], after: [vowel, ɾ, s, j, w], to: {β|ð|ɣ: 1, same: 0.3}}
  firm-stop: {note: in careful speech, change: [β, ð, ɣ], to: {same: 1, b|d|ɡ: 0.3}}
  velar-n: {change: [n], before: [k, ɡ, x], to: {ŋ: 1}}

  # ---- A weak vowel at the edge of a word may merge with its neighbour's.
  lost-first-vowel: {change: [a, e], stress: unstressed, after: [edge], before: [consonant], to: {same: 1, none: 0.05}}
  lost-last-vowel: {change: [a, e, o], stress: unstressed, after: [consonant], before: [edge], to: {same: 1, none: 0.05}}

rules: {aspirated: off, devoiced-b: off, devoiced-d: off, devoiced-g: off}
