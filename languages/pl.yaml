# How written Polish is said. A library chooses this file with `language: pl`; en.yaml explains each section.

cardinals: [spellout-numbering, spellout-cardinal-feminine, spellout-cardinal-neuter,
  spellout-cardinal-feminine-accusative, spellout-cardinal-masculine-genitive]
ordinals: []
ordinal_names: {
  1: pierwszy, 2: drugi, 3: trzeci, 4: czwarty, 5: piąty, 6: szósty, 7: siódmy, 8: ósmy, 9: dziewiąty, 10: dziesiąty,
  11: jedenasty, 12: dwunasty, 13: trzynasty, 14: czternasty, 15: piętnasty, 16: szesnasty, 17: siedemnasty,
  18: osiemnasty, 19: dziewiętnasty, 20: dwudziesty, 30: trzydziesty, 40: czterdziesty, 50: pięćdziesiąty,
  60: sześćdziesiąty, 70: siedemdziesiąty, 80: osiemdziesiąty, 90: dziewięćdziesiąty, 100: setny}
ordinal_forms:
  - {'y\b': a, 'gi\b': ga, 'ci\b': cia}
  - {'y\b': e, 'i\b': ie}
  - {'y\b': ego, 'i\b': iego}
  - {'y\b': ej, 'i\b': iej}
zeros: [zero]
minus: [minus]
point: [przecinek, kropka]
decimal_sign: ","
parts: {i pół: 0.5}
ordinal_endings: {"": .}
agreement: ["tak [proszę]", dobrze, zgadza się, oczywiście]
refusal: ["nie [dziękuję]"]
polite: [/ˈprɔʂɛ/, /dʑɛnˈkujɛ/, /ɔˈkɛj/]  # proszę, dziękuję, okej
hesitations: [/ɨ/, /ɛ/, /ɛm/]
negations: [/ɲɛ/, /ˈɲiɡdɨ/]  # nie, nigdy
determiners: [mój, moja, moje, ten, ta, to]

forms:
  '0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:\.\d{3}){1,3}': '{0:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+(?:\.\d{3})*),(\d+)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '(\d+)\.(\d\d?)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '[-−–](\d.*)': '{0:minus} {1}'
  '(\d+)\.': '{1:ordinal}'
  '([1-9]\d*),5': '{1:cardinal} i pół'
  '(\d\d?):00': '{1:ordinal}'
  '(\d\d?):(0[1-9]|[1-5]\d)': '{1:ordinal} ({2:cardinal} | {2})'
  '([€$£])(\d[\d.,]*)': '{2} {1}'
  '(.*\d)([a-z°]{1,2})': '{1} {2:unit}'

tables:
  unit: {g: gramów | gramy | gram, l: litrów | litry | litr, m: metrów | metry | metr, s: sekund | sekundy | sekunda}
abbreviations: {"°c": "(stopni | stopnie | stopień) [celsjusza]", kg: kilo, km: kilometrów | kilometry | kilometr,
  min: minut | minuty | minuta, nr: numer, zł: złotych | złote | złoty}
symbols: {"&": i, "+": plus, "=": równa się, "%": procent, "°": stopni | stopnie | stopień, "@": małpa,
  "#": numer | krzyżyk, "*": gwiazdka | razy, "€": euro, "$": dolarów | dolary | dolar, "/": przez, "−": minus, ½: pół}
joints: {"/": "[przez]", ".": "[kropka]", ":": "[do]", "-": "[do]", "–": "[do]"}

letters: {
  a: ˈa, ą: ˈɔ w, b: b ˈɛ, c: ts ˈɛ, ć: tɕ ˈɛ, d: d ˈɛ, e: ˈɛ, ę: ˈɛ w, f: ˈɛ f, g: ɡ j ˈɛ, h: x ˈa, i: ˈi, j: j ˈɔ t,
  k: k ˈa, l: ˈɛ l, ł: ˈɛ w, m: ˈɛ m, n: ˈɛ n, ń: ˈɛ ɲ, o: ˈɔ, ó: ˈu, p: p ˈɛ, q: k ˈu, r: ˈɛ r, s: ˈɛ s, ś: ˈɛ ɕ, t: t ˈɛ,
  u: ˈu, v: f ˈa w, w: v ˈu, x: ˈi k s, y: ˈi ɡ r ɛ k, z: z ˈɛ t, ź: ʑ ˈɛ t, ż: ʐ ˈɛ t}
vowel_letters: aąeęioóuy

variants:
  - {note: espeak-ng takes dz for dź before any vowel, spelt: 'dz[^i]', from: dʑ, to: dz}
  - {note: "trzy, drzewo", from: '\bt ʂ', to: ʈʂ, cost: 1}
  - {note: "pięćdziesiąt, sześćset", from: ' tɕ (?=dʑ|s )', to: ' '}
