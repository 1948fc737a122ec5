# How written Spanish is said. A library chooses this file with `language: es`; en.yaml explains each section.

ordinals: [spellout-ordinal-masculine, spellout-ordinal-feminine, spellout-ordinal-masculine-adjective]
zeros: [cero]
minus: [menos]
point: [coma, punto, con]
decimal_sign: ","
regions: {mx: &point {decimal_sign: ., point: [punto]}, us: *point}
parts: {y medio: 0.5, y media: 0.5}
ambiguous: [segundo, cuarto]
articles: [un, una]
ordinal_endings: {a: .ª, "": .º}
agreement: ["sí [por favor]", claro, vale, correcto, de acuerdo]
refusal: ["no [gracias]", incorrecto]
polite: [/porfaˈβor/, /ˈɡrasjas/, /ˈɡraθjas/, /ˈbale/]  # por favor, gracias, vale
hesitations: [/e/, /em/]
negations: [/no/, /ˈnunka/]  # no, nunca
determiners: [el, la, los, las, mi, mis, nuestro, nuestra]

forms:
  '0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:\.\d{3}){1,3}': '{0:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+(?:\.\d{3})*),(\d+)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '(\d+)\.(\d\d?)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '[-−–](\d.*)': '{0:minus} {1}'
  '(\d+)\.?(?:º|ª|er|o|a)': '{1:ordinal}'
  '([1-9]\d*)[,.]5': '{1:cardinal} y (medio | media)'
  '(\d\d?):00': '({1:cardinal} | {1:hour}) [en punto]'
  '(\d\d?):(0[1-9]|[1-5]\d)': '({1:cardinal} | {1:hour}) [y] {2:cardinal}'
  '(\d\d?):15': '{1:hour} y cuarto'
  '(\d\d?):30': '{1:hour} y media'
  '(\d\d?):45': '{1:next_hour} menos cuarto'
  '(\d\d?):(35|40|50|55)': '{1:next_hour} menos {2:rest}'
  '([€$£])(\d[\d.,]*)': '{2} {1}'
  '(.*\d)([a-z°]{1,2})': '{1} {2:unit}'

tables:
  unit: {g: gramos | gramo, h: horas | hora, l: litros | litro, m: metros | metro, s: segundos | segundo}
abbreviations: {"°c": "grados [centígrados]", cm: centímetros, kg: kilos | kilo, km: kilómetros, min: minutos | minuto,
  sr: señor, sra: señora}
symbols: {"&": "y", "+": más, "=": igual, "%": por ciento, "°": grados | grado, "@": arroba, "#": número | almohadilla,
  "*": asterisco | por, "€": euros | euro, "$": dólares | pesos, "£": libras, "/": barra, "−": menos, ½: medio | media}
joints: {"/": "[barra]", ".": "[punto]", ":": "[a]", "-": "[a]", "–": "[a]"}

letters: {
  a: ˈa, b: b ˈe, c: θ ˈe, d: d ˈe, e: ˈe, f: ˈe f e, g: x ˈe, h: ˈa tʃ e, i: ˈi, j: x ˈo t a, k: k ˈa, l: ˈe l e,
  m: ˈe m e, n: ˈe n e, ñ: ˈe ɲ e, o: ˈo, p: p ˈe, q: k ˈu, r: ˈe r e, s: ˈe s e, t: t ˈe, u: ˈu, v: ˈu β e,
  w: ˈu β e ð ˈo β l e, x: ˈe k i s, y: ʝ ˈe, z: θ ˈe t a}
vowel_letters: aeiouyáéíóúü

variants:
  - {note: the d of -ado is often lost, from: 'a [ðd] o(?=( s)?$)', to: a o, cost: 1.5}
