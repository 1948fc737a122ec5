# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: pt
description: Portuguese of Brazil and of Portugal
credit: >-
  Vowel targets are round figures near the men of both countries in Escudero, Boersma, Rauber and Bion (2009), as
  others quote them. The rest is general phonetic knowledge.
dictionary: {package: [espeak-ng, gruut-lang-pt], english_loans: 0.5}
inventory: [i, e, ɛ, a, ɐ, ɔ, o, u, ɪ, ʊ, ɐ̃, ẽ, õ, eɪ,
  j, w, l, ʎ, ɾ, ʁ, m, n, ɲ, f, v, s, z, ʃ, ʒ, p, b, t, d, k, ɡ, tʃ, dʒ]

phonemes:
  i: {formants_hz: [285, 2180, 2850]}
  e: {formants_hz: [380, 2000, 2600]}
  ɛ: {formants_hz: [510, 1830, 2530]}
  a: {formants_hz: [690, 1340, 2450]}
  ɐ: {formants_hz: [540, 1420, 2480]}
  ɔ: {formants_hz: [530, 930, 2450]}
  o: {formants_hz: [390, 830, 2450]}
  u: {formants_hz: [310, 790, 2350]}
  ɐ̃ʊ̃:  # pão
    like: aʊ
    ipa: ɐ̃ʊ̃
    parts: {start: {formants_hz: [560, 1280, 2450]}, end: {formants_hz: [420, 880, 2450], nasality: 1}}

first_rules:
  # ---- Weak vowels. Portugal drops many, and Brazil whispers the last.
  weak-e: {change: [ɨ], to: {ɨ: 1, ə: 0.2, none: 0.3}}
  final-vowel: {change: [ɪ, ʊ], before: [edge, s, ʃ], to: {same: 1, i|u: 0.5, none: 0.1}}
  raised: {note: "menino, bonito", change: [e, o], stress: unstressed, to: {same: 1, ɪ|ʊ: 0.3}}
  open-or-close: {note: the spelling does not tell them apart, change: [e, ɛ, o, ɔ], stress: stressed, to: {same: 1, ɛ|e|ɔ|o: 0.3}}
  flat-diphthong: {note: "ouro, peixe", change: [oʊ, eɪ], to: {same: 1, o|e: 0.5}}
  lisbon-ei: {change: [eɪ], to: {same: 1, ɐ j: 0.7}}

  # ---- After a nasal vowel, a nasal consonant is short or absent.
  oral-start: {note: a nasal vowel may begin oral, change: [ĩ, ẽ, ɐ̃, õ, ũ], to: {same: 1, i|e|ɐ|o|u: 1}}
  nasal-tail: {change: [m, n, ŋ, ɲ], after: [nasalised], before: [consonant, edge], to: {same: 1, none: 0.3}}
  nasal-glide: {note: Brazil, change: [ɲ], to: {ɲ: 1, j: 0.5}}

  # ---- The strong r is uvular or glottal, and in places still trilled.
  strong-r: {change: [ʁ], to: {ʁ: 1, χ: 1, h: 1, r: 0.2}}
  coda-r: {change: [ɾ], before: [consonant, edge], to: {ɾ: 1, h: 0.5, χ: 0.3, ɹ: 0.3}}
  dark-l: {change: [l], before: [consonant, edge], to: {ɫ: 1, w: 0.5}}
  palatal-l: {change: [ʎ], to: {ʎ: 1, l j: 0.5}}
  final-s: {note: before a vowel in the next word, change: [s, ʃ], before: [edge], to: {same: 1, z: 0.3}}
  soft-stop: {note: Portugal, change: [b, d, ɡ], after: [vowel], to: {same: 1, β|ð|ɣ: 0.3}}

rules: {aspirated: off, devoiced-b: off, devoiced-d: off, devoiced-g: off}
