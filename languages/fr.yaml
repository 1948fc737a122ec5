# How written French is said. A library chooses this file with `language: fr`; en.yaml explains each section.

ordinals: [spellout-ordinal-masculine, spellout-ordinal-feminine]
conjunctions: [et]
zeros: [zéro]
minus: [moins]
point: [virgule, point]
decimal_sign: ","
parts: {et demi: 0.5, et demie: 0.5}
articles: [un, une]
ordinal_endings: {premier: er, première: re, "": e}
agreement: ["oui [merci]", ouais, "d'accord", "c'est ça", exactement]
refusal: ["non [merci]", pas du tout]
polite: [/siltəplɛ/, /silvuplɛ/, /mɛʁsi/, /ɔkɛ/]  # s'il te plaît, s'il vous plaît, merci, okay
hesitations: [/ø/, /œ/, /œm/]
negations: [/nə/, /pa/, /ʒamɛ/]  # ne, pas, jamais
determiners: [le, la, les, "l'", mon, ma, mes, notre, nos]
final_negations: [/pa/]  # pas

forms:
  '0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:\.\d{3}){1,3}': '{0:cardinal}'
  '1[1-9]\d\d': '{0:year}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+(?:\.\d{3})*),(\d+)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '(\d+)\.(\d\d?)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '[-−–](\d.*)': '{0:minus} {1}'
  '(\d+)(?:e|er|re|ère|ème|eme)': '{1:ordinal}'
  '([1-9]\d*),5': '{1:cardinal} et demi'
  '(\d\d?)(?:[:h]00|h)': '({1:cardinal} | {1:hour}) heures'
  '(\d\d?)[:h](0[1-9]|[1-5]\d)': '({1:cardinal} | {1:hour}) heures {2:cardinal}'
  '(\d\d?)[:h]15': '{1:hour} heures et quart'
  '(\d\d?)[:h]30': '{1:hour} heures et demie'
  '(\d\d?)[:h]45': '{1:next_hour} heures moins le quart'
  '(\d\d?)[:h](35|40|50|55)': '{1:next_hour} heures moins {2:rest}'
  '([€$£])(\d[\d.,]*)': '{2} {1}'
  '(.*\d)([a-z°]{1,2})': '{1} {2:unit}'

tables:
  unit: {g: grammes, l: litres, m: mètres, s: secondes, v: volts, w: watts}
abbreviations: {"°c": "degrés [celsius]", cm: centimètres, kg: kilos, km: kilomètres, min: minutes, mme: madame}
symbols: {"&": et, "+": plus, "=": égale, "%": pour cent, "°": degrés, "@": arobase, "#": numéro | dièse,
  "*": étoile | fois, "€": euros, "$": dollars, "£": livres, "/": barre | sur, "−": moins, ½: un demi | et demi}
joints: {"/": "[sur]", ".": "[point]", ":": "[à]", "-": "[à]", "–": "[à]"}

equivalents: {œ: oe, æ: ae}
letters: {
  a: a, b: b e, c: s e, ç: s e s e d i j, d: d e, e: ø, f: ɛ f, g: ʒ e, h: a ʃ, i: i, j: ʒ i, k: k a, l: ɛ l, m: ɛ m,
  n: ɛ n, o: o, p: p e, q: k y, r: ɛ ʁ, s: ɛ s, t: t e, u: y, v: v e, w: d u b l ə v e, x: i k s, y: i ɡ ʁ ɛ k, z: z ɛ d}
vowel_letters: aeiouyàâéèêëîïôùûüœ

# Liaison: a silent last consonant is said before a vowel. The search does not know the next word, so it may stand
# before any, at a cost.
variants:
  - {note: "les amis, deux heures", spelt: '[sxz]$', from: '(?<![sz])$', to: ' z', cost: 3}
  - {note: "petit ami, grand homme", spelt: '[td]$', from: '(?<![td])$', to: ' t', cost: 3}
  - {note: "certain âge", spelt: 'n$', from: '(?<=\u0303)$', to: ' n', cost: 3}
  - {note: "a mute e may sound after two consonants, and in the south after one", spelt: 'e(s|nt)?$',
     from: '(?<=[pbtdkɡfvszʃʒmnɲlʁ])$', to: ' ə', cost: 2}
  - {note: "quatre, table", from: '(?<=[pbtdkɡfv]) [ʁl]$', to: '', cost: 1.5}
