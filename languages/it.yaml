# How written Italian is said. A library chooses this file with `language: it`; en.yaml explains each section.

cardinals: [spellout-numbering, spellout-cardinal-masculine, spellout-cardinal-feminine]
ordinals: [spellout-ordinal-masculine, spellout-ordinal-feminine]
conjunctions: [e]
zeros: [zero]
minus: [meno]
point: [virgola, punto]
decimal_sign: ","
parts: {e mezzo: 0.5, e mezza: 0.5}
ambiguous: [secondo]
articles: [un, una]
ordinal_endings: {a: ª, "": º}
agreement: ["sì [grazie]", certo, va bene, esatto]
refusal: ["no [grazie]", sbagliato]
polite: [/perfaˈvore/, /ˈɡrattsje/, /oˈkɛi/]  # per favore, grazie, okay
hesitations: [/e/, /ɛ/, /em/]
negations: [/non/, /ˈmai/]  # non, mai
determiners: [il, lo, la, i, gli, le, "l'", mio, mia, miei, mie]

forms:
  '0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:\.\d{3}){1,3}': '{0:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+(?:\.\d{3})*),(\d+)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '(\d+)\.(\d\d?)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '[-−–](\d.*)': '{0:minus} {1}'
  '(\d+)(?:º|ª|o|a)': '{1:ordinal}'
  '([1-9]\d*),5': '{1:cardinal} e (mezzo | mezza)'
  '(\d\d?):00': '({1:cardinal} | {1:hour}) [in punto]'
  '(\d\d?):(0[1-9]|[1-5]\d)': '({1:cardinal} | {1:hour}) [e] {2:cardinal}'
  '(\d\d?):15': '{1:hour} e un quarto'
  '(\d\d?):30': '{1:hour} e (mezza | mezzo)'
  '(\d\d?):45': '{1:next_hour} meno un quarto'
  '(\d\d?):(40|50|55)': '{1:next_hour} meno {2:rest}'
  '([€$£])(\d[\d.,]*)': '{2} {1}'
  '(.*\d)([a-z°]{1,2})': '{1} {2:unit}'

tables:
  unit: {g: grammi | grammo, h: ore | ora, l: litri | litro, m: metri | metro, s: secondi | secondo}
abbreviations: {"°c": "gradi [centigradi]", cm: centimetri, kg: chili | chilo, km: chilometri, min: minuti | minuto}
symbols: {"&": e, "+": più, "=": uguale, "%": per cento, "°": gradi | grado, "@": chiocciola, "#": numero | cancelletto,
  "*": asterisco | per, "€": euro, "$": dollari, "£": sterline, "/": barra, "−": meno, ½: mezzo | mezza}
joints: {"/": "[barra]", ".": "[punto]", ":": "[a]", "-": "[a]", "–": "[a]"}

letters: {
  a: ˈa, b: b ˈi, c: tʃ ˈi, d: d ˈi, e: ˈe, f: ˈɛ fː e, g: dʒ ˈi, h: ˈa kː a, i: ˈi, j: dʒ ˈe j, k: k ˈa pː a,
  l: ˈɛ lː e, m: ˈɛ mː e, n: ˈɛ nː e, o: ˈɔ, p: p ˈi, q: k ˈu, r: ˈɛ rː e, s: ˈɛ sː e, t: t ˈi, u: ˈu, v: v (ˈu | ˈi),
  w: "[d ˈo pː j a] v ˈu", x: ˈi k s, y: ˈi p s i l o n, z: dz ˈɛ t a}
vowel_letters: aeiouyàèéìíòóùú

variants:
  - {note: "andar via, aver fatto", spelt: '[aei]re$', from: 'r e$', to: r, cost: 3}
