# How written Portuguese is said. A library chooses this file with `language: pt`; en.yaml explains each section.

# Without a region, both standards are accepted.
voices: [pt-br, pt]
locales: [pt, pt_PT]
regions: {br: {voices: [pt-br], locales: [pt]}, pt: {voices: [pt], locales: [pt_PT]}}

cardinals: [spellout-numbering, spellout-cardinal-feminine]
ordinals: [spellout-ordinal-masculine, spellout-ordinal-feminine]
other_names: {quatorze: 14}
conjunctions: [e]
zeros: [zero]
minus: [menos]
point: [vírgula, ponto]
decimal_sign: ","
parts: {e meio: 0.5, e meia: 0.5}
ambiguous: [segundo, quarto, segunda, quarta, quinta, sexta]
articles: [um, uma]
ordinal_endings: {a: ª, "": º}
agreement: ["sim [por favor]", claro, certo, isso]
refusal: ["não [obrigado | obrigada]", errado]
polite: [/poɾfaˈvoɾ/, /obɾiˈɡadu/, /obɾiˈɡadɐ/, /oˈkej/]  # por favor, obrigado, obrigada, ok
hesitations: [/ɛ/, /ɐ/, /ɐm/]
negations: [/nɐ̃w/, /ˈnunkɐ/]  # não, nunca
determiners: [o, a, os, as, meu, minha, meus, minhas]

forms:
  '0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:\.\d{3}){1,3}': '{0:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+(?:\.\d{3})*),(\d+)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '(\d+)\.(\d\d?)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '[-−–](\d.*)': '{0:minus} {1}'
  '(\d+)\.?(?:º|ª|o|a)': '{1:ordinal}'
  '([1-9]\d*),5': '{1:cardinal} e (meio | meia)'
  'r\$(\d[\d.,]*)': '{1} (reais | real)'
  '(\d\d?)(?:[:h]00|h)': '({1:cardinal} | {1:hour}) [horas | hora]'
  '(\d\d?)[:h](0[1-9]|[1-5]\d)': '({1:cardinal} | {1:hour}) [horas] [e] {2:cardinal}'
  '(\d\d?)[:h]30': '{1:hour} e meia'
  '([€$£])(\d[\d.,]*)': '{2} {1}'
  '(.*\d)([a-z°]{1,2})': '{1} {2:unit}'

tables:
  unit: {g: gramas | grama, l: litros | litro, m: metros | metro, s: segundos | segundo}
abbreviations: {"°c": "graus [celsius]", cm: centímetros, kg: quilos | quilo, km: quilómetros | quilômetros,
  min: minutos | minuto, sr: senhor, sra: senhora}
symbols: {"&": e, "+": mais, "=": igual, "%": por cento, "°": graus | grau, "@": arroba, "#": número | cardinal,
  "*": asterisco | vezes, "€": euros | euro, "$": dólares | dólar, "£": libras, "/": barra, "−": menos, ½: meio | meia}
joints: {"/": "[barra]", ".": "[ponto]", ":": "[a]", "-": "[a]", "–": "[a]"}

letters: {
  a: ˈa, b: b ˈe, c: s ˈe, ç: s ˈe s e d ˈi ʎ ɐ, d: d ˈe, e: ˈɛ, f: ˈɛ f ɪ, g: ʒ ˈe, h: a ɡ ˈa, i: ˈi, j: ʒ ˈɔ t ɐ,
  k: k ˈa, l: ˈɛ l ɪ, m: ˈe m ɪ, n: ˈe n ɪ, o: ˈɔ, p: p ˈe, q: k ˈe, r: ˈɛ ʁ ɪ, s: ˈɛ s ɪ, t: t ˈe, u: ˈu, v: v ˈe,
  w: d ˈa b l j ʊ, x: ʃ ˈi s, y: ˈi p s i l õ ŋ, z: z ˈe}
vowel_letters: aeiouyáàâãéêíóôõúü

variants:
  - {note: Brazil drops the r of an infinitive, spelt: '[aeiô]r$', from: ' ɾ$', to: '', cost: 0.5}
  - {note: and may add a glide before a last s, from: '(ˈ[aeɛɔou]) s$', to: '\1 j s', cost: 1}
