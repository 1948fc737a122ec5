# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: de
description: German of Germany, with southern forms
credit: >-
  Vowel targets are round figures near the men of Sendlmeier and Seebode (2006), from memory, and not checked against
  the paper. The rest is general phonetic knowledge.
dictionary: {package: [espeak-ng, gruut-lang-de], english_loans: 0.5}
inventory: [iː, ɪ, yː, ʏ, eː, ɛ, øː, œ, aː, a, oː, ɔ, uː, ʊ, ə, ɐ, aɪ, aʊ, ɔɪ,
  j, l, ʁ, m, n, ŋ, f, v, s, z, ʃ, ç, x, h, p, b, t, d, k, ɡ, ts]

# A long vowel follows the plain symbol: eː is e with the mark of length.
phonemes:
  i: {formants_hz: [270, 2200, 2900]}    # Miete
  ɪ: {formants_hz: [370, 1900, 2550]}    # Mitte
  y: {formants_hz: [300, 1720, 2150]}    # Hüte
  ʏ: {formants_hz: [375, 1540, 2300]}    # Hütte
  e: {formants_hz: [350, 2130, 2650]}    # Beet
  ɛ: {formants_hz: [500, 1820, 2520]}    # Bett
  ø: {formants_hz: [370, 1500, 2200]}    # Höhle
  œ: {formants_hz: [475, 1480, 2350]}    # Hölle
  a: {formants_hz: [720, 1330, 2480]}    # Stadt, Staat
  o: {formants_hz: [385, 800, 2450]}     # Ofen
  ɔ: {formants_hz: [540, 1070, 2450]}    # offen
  u: {formants_hz: [310, 820, 2350]}     # Mus
  ʊ: {formants_hz: [390, 1010, 2400]}    # muss
  ɔɪ: {parts: {start: {formants_hz: [580, 1000, 2400]}, end: {formants_hz: [460, 1800, 2350]}}}  # neu: it ends rounded
  final-l: {like: lː, ipa: lˑ, note: "viel: clear, slow and as loud as a vowel", place: vowel, formants_hz: [380, 1700, 2550], laterality: 0.5}

first_rules:
  glottal-onset: {change: [vowel], after: [edge], to: {same: 1, ʔ same: 0.5}}
  long-ä: {note: the north has eː in Käse, change: [ɛː], to: {ɛː: 1, eː: 1}}
  syllabic-consonant: {note: "reden, Mittel", change: [ə], after: [consonant], before: [n, l, m], to: {ə: 1, none: 1}}
  final-schwa: {note: "ich hab, ich mach", change: [ə], before: [edge], to: {ə: 1, ɛ: 0.2, none: 0.05}}

  # ---- r is a vowel after a vowel. Elsewhere it is uvular, or in the south a tap.
  r-after-a: {change: [ʁ], after: [a, aː], before: [consonant, edge], to: {none: 1, ʁ: 0.5, ɾ: 0.1}}
  vocalic-r: {change: [ʁ], after: [vowel], before: [consonant, edge], to: {ɐ: 1, ʁ: 0.3, ɾ: 0.1}}
  voiceless-r: {change: [ʁ], after: [stop, fricative], to: {ʁ: 1, χ: 1, ʀ: 1, ɾ: 0.3}}
  onset-r: {change: [ʁ], to: {ʁ: 1, ʀ: 0.5, ɾ: 0.3}}

  # ---- Stops differ more by aspiration than by voicing.
  final-devoicing: {change: [b, d, ɡ, v, z], before: [edge], to: {p|t|k|f|s: 1}}
  plain-stop: {change: [p, t, k], after: [s, ʃ], before: [vowel, ʁ, l], to: {same: 1}}
  lost-t: {note: "nicht, ist", change: [t], after: [fricative], before: [edge], to: {same: 1, none: 0.2}}
  aspirated: {change: [p, t, k], before: [vowel, edge], to: {same weak-aspiration: 1, same: 0.7}}
  lax-stop: {change: [b, d, ɡ], after: [edge, fricative, stop], to: {same: 1, p.closure|t.closure|k.closure b.burst|d.burst|ɡ.burst: 1}}

  final-l: {change: [l], after: [vowel], before: [edge], to: {l: 1, final-l: 1}}
  labial-n: {note: "Senf, anbei", change: [n], before: [f, p, b], to: {n: 1, m: 1}}
  southern-s: {change: [z], after: [edge, stop, fricative], to: {z: 1, s: 0.3}}
  soft-w: {change: [v], to: {v: 1, ʋ: 1}}
  uvular-ch: {change: [x], to: {x: 1, χ: 1}}
  plain-pf: {change: [pf], after: [edge], to: {pf: 1, f: 0.5}}
