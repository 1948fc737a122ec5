# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: nl
description: Dutch of the Netherlands and of Flanders
credit: >-
  Vowel targets are round figures near the men of Adank, van Hout and Smits (2004) and of Pols, Tromp and Plomp
  (1973), from memory, and not checked against the papers. The rest is general phonetic knowledge.
dictionary: {package: [espeak-ng, gruut-lang-nl], english_loans: 0.5}
inventory: [i, ɪ, y, ʏ, eː, ɛ, øː, aː, ɑ, oː, ɔ, u, ə, ɛɪ, œy, ʌʊ,
  j, ʋ, l, r, m, n, ŋ, f, v, s, z, x, ɣ, ɦ, p, b, t, d, k]

phonemes:
  i: {formants_hz: [285, 2180, 2750]}    # biet
  ɪ: {formants_hz: [375, 1960, 2550]}    # bit
  y: {formants_hz: [285, 1730, 2200]}    # fuut
  ʏ: {formants_hz: [400, 1550, 2350]}    # put
  e: {formants_hz: [400, 2000, 2570]}    # beet
  ɛ: {formants_hz: [540, 1730, 2480]}    # bed
  ø: {formants_hz: [410, 1530, 2250]}    # neus
  a: {formants_hz: [740, 1360, 2520]}    # baat
  ɑ: {formants_hz: [640, 1120, 2520]}    # bad
  o: {formants_hz: [450, 920, 2400]}     # boot
  ɔ: {formants_hz: [470, 850, 2600]}     # bot
  u: {formants_hz: [300, 810, 2300]}     # boek
  ɛɪ: {like: aɪ, ipa: ɛɪ, parts: {start: {formants_hz: [630, 1650, 2450]}, end: {formants_hz: [440, 1980, 2520]}}}  # bijt
  œy: {like: aɪ, ipa: œy, parts: {start: {formants_hz: [600, 1420, 2400]}, end: {formants_hz: [420, 1580, 2250]}}}  # buit
  ʌʊ: {like: aʊ, parts: {start: {formants_hz: [650, 1180, 2450]}}, ipa: ʌʊ}                                        # bout

first_rules:
  # ---- The north closes its long mid vowels, but not before r. Without stress they are short.
  before-r: {change: [eː, oː], before: [r], to: {same: 1, ɪː|ɔː: 1}}
  weak-long: {change: [aː, eː, oː], stress: unstressed, to: {same: 1, a|e|o: 1, ə: 0.1}}
  closing: {change: [eː, oː], to: {same: 1, eɪ|oʊ: 0.7}}
  flat-ij: {note: Flanders, change: [ɛɪ, œy], to: {same: 1, ɛː|œː: 0.3}}

  # ---- r is tapped or uvular, and after a vowel often an approximant.
  coda-r: {change: [r], after: [vowel], before: [consonant, edge], to: {ɾ: 1, ɹ: 1, ʁ: 0.5, none: 0.3}}
  onset-r: {change: [r], to: {ɾ: 1, ʁ: 1, r: 0.5}}
  dark-l: {change: [l], after: [vowel], before: [consonant, edge], to: {ɫ: 1, l: 0.3, w: 0.5}}
  flemish-w: {change: [ʋ], to: {ʋ: 1, w: 0.5}}

  # ---- The north has a hard g, and little voicing in any fricative.
  final-devoicing: {change: [b, d, v, z, ɣ], before: [edge], to: {p|t|f|s|x: 1}}
  hard-g: {change: [ɣ, x], to: {χ: 1, x: 1, same: 0.5}}
  devoiced: {change: [v, z], to: {same: 1, f|s: 0.7}}
  lost-t: {change: [t], after: [fricative, stop], before: [consonant, edge], to: {same: 1, none: 0.3}}
  linked: {note: before a voiced sound in the next word, change: [t, p, s, f], before: [edge], to: {same: 1, d|b|z|v: 0.1}}
  lost-h: {change: [ɦ], to: {ɦ: 1, h: 0.5, none: 0.1}}

rules: {devoiced-b: off, devoiced-d: off, devoiced-g: off}
