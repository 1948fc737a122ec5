# Short words, whose weak forms no dictionary has. A number before a transcription is its weight.
words:
  # Elision: l'eau, qu'il
  c': s
  d': d
  j': ʒ
  l': l
  m': m
  n': n
  s': s
  t': t
  qu': k
  jusqu': ʒ y s k
  lorsqu': l ɔ ʁ s k
  puisqu': p ɥ i s k

  # The mute e
  ce: s ə
  de: d ə
  je: [ʒ ə, 0.3 ʃ]
  le: l ə
  me: m ə
  ne: n ə
  que: k ə
  se: s ə
  te: t ə

  # Words whose liaison is the rule
  les: ["l e [z]"]
  des: ["d e [z]"]
  ces: ["s e [z]"]
  ses: ["s e [z]"]
  mes: ["m e [z]"]
  tes: ["t e [z]"]
  nos: ["n o [z]"]
  vos: ["v o [z]"]
  aux: ["o [z]"]
  nous: ["n u [z]"]
  vous: ["v u [z]"]
  ils: ["i l [z]", "0.3 i [z]"]
  elles: ["ɛ l [z]"]
  dans: ["d ɑ̃ [z]"]
  très: ["t ʁ ɛ [z]"]
  plus: ["p l y [s | z]"]
  un: ["œ̃ [n]"]
  en: ["ɑ̃ [n]"]
  "on": ["ɔ̃ [n]"]
  mon: ["m ɔ̃ [n]"]
  ton: ["t ɔ̃ [n]"]
  son: ["s ɔ̃ [n]"]
  est: ["ɛ [t]", 0.1 ɛ s t]
  tout: ["t u [t]"]

  # The dictionary also reads these as initials.
  et: e
  il: [i l, 0.2 i]
  sa: s a
  tu: t y
  y: i

  # A number's last consonant depends on what follows.
  deux: [d ø, 0.3 d ø z]
  trois: [t ʁ w a, 0.3 t ʁ w a z]
  cinq: [s ɛ̃ k, 0.3 s ɛ̃]
  six: [s i s, "0.5 s i [z]"]
  huit: [ɥ i t, 0.5 ɥ i, 0.3 w i t]
  neuf: [n œ f, 0.1 n œ v]
  dix: [d i s, "0.5 d i [z]"]
  vingt: [v ɛ̃, 0.5 v ɛ̃ t]
