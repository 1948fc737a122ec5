# docs/library.md explains every key. What is not stated here is as in the IPA chart.
format: 3
extends: ipa
language: fr
description: French of France, with Canadian and southern forms
credit: >-
  Vowel targets are round figures near the men of Tubach (1989), as others quote them, and of Gendrot and Adda-Decker
  (2005), from memory. The rest is general phonetic knowledge.
dictionary: {package: [gruut-lang-fr, espeak-ng], english_loans: 0.5}
inventory: [i, y, u, e, ø, o, ɛ, œ, ɔ, a, ə, ɛ̃, ɑ̃, ɔ̃,
  j, ɥ, w, l, ʁ, m, n, f, v, s, z, ʃ, ʒ, p, b, t, d, k, ɡ]

phonemes:
  i: {formants_hz: [300, 2100, 2950]}    # lit
  y: {formants_hz: [310, 1780, 2200]}    # lu
  u: {formants_hz: [325, 830, 2200]}     # loup
  e: {formants_hz: [370, 1950, 2620]}    # les
  ø: {formants_hz: [385, 1440, 2300]}    # deux
  o: {formants_hz: [390, 850, 2400]}     # beau
  ɛ: {formants_hz: [500, 1760, 2540]}    # lait
  œ: {formants_hz: [500, 1420, 2400]}    # peur
  ɔ: {formants_hz: [500, 1080, 2420]}    # port
  a: {formants_hz: [650, 1400, 2480]}    # la
  ə: {formants_hz: [420, 1450, 2350]}    # le: it is rounded
  # The nasal vowels have moved from where their symbols stand.
  ɛ̃: {like: ɐ̃, ipa: ɛ̃, formants_hz: [610, 1450, 2550]}  # vin
  ɑ̃: {like: ɒ̃, ipa: ɑ̃, formants_hz: [580, 980, 2550]}   # vent
  ɔ̃: {like: õ, ipa: ɔ̃, formants_hz: [420, 780, 2450]}   # bon

# No vowel is reduced for want of stress.
reduction: {applies_to: [ə]}

first_rules:
  mute-e: {change: [ə], to: {ə: 1, ø: 0.3, none: 0.3}}
  # ---- Before the last syllable, the mid vowels lie between their close and open forms.
  close-mid: {change: [ɛ, ɔ, œ], before: [consonant], to: {same: 1, e|o|ø: 0.5}}
  open-mid: {change: [e, o, ø], before: [consonant], to: {same: 1, ɛ|ɔ|œ: 0.3}}
  final-ai: {note: "lait, était", change: [ɛ], before: [edge], to: {ɛ: 1, e: 0.7}}
  merged-un: {note: brun sounds as brin in the north, change: [œ̃], to: {ɛ̃: 1, ɐ ŋ: 1}}
  nasal-tail: {note: a nasal vowel may begin oral and end as a murmur, change: [ɛ̃, ɑ̃, ɔ̃], to: {same: 1, ɐ|ɒ|o ŋ: 1}}
  front-in: {note: "Canada, Belgium and Switzerland have a front vin", change: [ɛ̃], to: {same: 1, ɛ ŋ: 0.7}}

  voiceless-r: {change: [ʁ], after: [voiceless-stop, f], to: {χ: 1, ʁ: 0.5}}
  coda-r: {change: [ʁ], before: [consonant, edge], to: {ʁ: 1, χ: 0.5, none: 0.05}}
  onset-r: {change: [ʁ], to: {ʁ: 1, χ: 0.1, ɾ: 0.05}}
  affricated: {note: "Canada, and the cities of France", change: [t, d], before: [i, y, j, ɥ], to: {same: 1, ts|dz: 0.3}}
  palatal-n: {change: [ɲ], to: {ɲ: 1, n j: 1}}

rules: {devoiced-b: off, devoiced-d: off, devoiced-g: off}
