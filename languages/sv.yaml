# How written Swedish is said. A library chooses this file with `language: sv`; en.yaml explains each section.

cardinals: [spellout-numbering, spellout-cardinal-reale]
ordinals: [spellout-ordinal-neuter, spellout-ordinal-masculine]
openings: {ett-hundra: hundra, et-tusen: tusen}
zeros: [noll]
minus: [minus]
point: [komma, punkt]
decimal_sign: ","
parts: {och en halv: 0.5, och ett halvt: 0.5}
ambiguous: [andra]
agreement: ["ja [tack]", javisst, jo, okej, det stämmer]
refusal: ["nej [tack]", det stämmer inte]
polite: [/tak/, /ˈsnɛla/, /ʊˈkɛj/]  # tack, snälla, okej
hesitations: [/e/, /em/]
negations: [/ˈɪntɛ/, /ˈaldrɪɡ/]  # inte, aldrig
determiners: [den, det, de, min, mitt, mina]
final_negations: [/ˈɪntɛ/]  # inte
ordinal_endings: {första: ":a", andra: ":a", "": ":e"}

forms:
  '0|[1-9]\d{0,11}': '{0:cardinal}'
  '(1[1-9]|20)00': '{1:cardinal} hundra'
  '(1[1-9]|20)(0[1-9]|[1-9]\d)': '{1:cardinal} hundra {2:cardinal}'
  '([1-9]\d)([1-9]\d)': '{1:cardinal} {2:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+)[,.](\d+)': '{1:cardinal} (komma | punkt) ({2:digits} | {2})'
  '([1-9]\d*)[,.]5': '{1:cardinal} och (en halv | ett halvt)'
  '[-−–](\d.*)': minus {1}
  '(\d+):[ae]': '{1:ordinal}'
  '(\d\d?)[:.]00': '{1:cardinal} [noll noll] | {1:hour}'
  '(\d\d?)[:.](0[1-9]|[1-5]\d)': '({1:cardinal} | {1:hour}) {2}'
  '(\d\d?)[:.](05|10|20)': '{2:cardinal} över {1:hour}'
  '(\d\d?)[:.]15': kvart över {1:hour}
  '(\d\d?)[:.]30': halv {1:next_hour}
  '(\d\d?)[:.]45': kvart i {1:next_hour}
  '(\d\d?)[:.](40|50|55)': '{2:rest} i {1:next_hour}'
  '(1/[234]|3/4|[½¼¾])': '{1:fraction}'
  '(\d+)½': '{1} och (en halv | ett halvt)'
  '(.*\d)°c': '{1} (grader | grad) [celsius]'
  '(.*\d)([a-z]{1,2})': '{1} {2:unit}'

tables:
  fraction: {1/2: en halv | ett halvt, ½: en halv | ett halvt, 1/3: en tredjedel, 1/4: en fjärdedel, ¼: en fjärdedel,
    3/4: tre fjärdedelar, ¾: tre fjärdedelar}
  unit: {g: gram, h: timmar | timme, l: liter, m: meter, s: sekunder | sekund, v: volt, w: watt}

abbreviations:
  "°c": grader [celsius]
  cm: centimeter
  dl: deciliter
  kg: kilo | kilogram
  kl: klockan
  km: kilometer
  kr: kronor | krona
  mm: millimeter
  st: stycken

symbols: {"&": och, "+": plus, "=": lika med, "%": procent, "°": grader | grad, "@": snabel a, "#": nummer | fyrkant,
  "*": stjärna, "€": euro, "$": dollar, "/": snedstreck, "−": minus}
joints: {"/": "[snedstreck]", ".": "[punkt]", ":": "[kolon]", "-": "[till]", "–": "[till]"}

letters: {
  a: ˈɑː, b: b ˈeː, c: s ˈeː, d: d ˈeː, e: ˈeː, f: ˈɛ f, g: ɡ ˈeː, h: h ˈoː, i: ˈiː, j: j ˈiː, k: k ˈoː, l: ˈɛ l,
  m: ˈɛ m, n: ˈɛ n, o: ˈuː, p: p ˈeː, q: k ˈʉː, r: ˈɛ r, s: ˈɛ s, t: t ˈeː, u: ˈʉː, v: v ˈeː, w: "[d ˈɵ b ɛ l] v ˈeː",
  x: ˈɛ k s, y: ˈyː, z: s ˈɛː t a, å: ˈoː, ä: ˈɛː, ö: ˈøː}
vowel_letters: aeiouyåäö
respellings: {æ: ä, ø: ö, ü: y, ß: ss}
unmarked: stressed  # the dictionary marks no stress in a word of one syllable

# The readings above need these, and the dictionary lacks them.
words:
  celsius: s ˈɛ l s ɪ ɵ s
  fjärdedelar: f j ˈɛː ɖ ɛ d ˌeː l a r
  grader: ɡ r ˈɑː d ɛ r
  halvt: h ˈa l f t
  klockan: k l ˈɔ k a n
  kronor: k r ˈuː n ʊ r
  miljarder: m ɪ l j ˈɑː ɖ ɛ r
  miljoner: m ɪ l j ˈuː n ɛ r
  sekunder: s ɛ k ˈɵ n d ɛ r
  stycken: s t ˈʏ k ɛ n
  timmar: t ˈɪ m a r

# The dictionary writes a retroflex as a plain dental, with or without the r, and rs as the sound of tj.
variants:
  - {spelt: rt, from: '(?<=[aɛɪɔʊɵœʏː]) (r )?t', to: ' ʈ'}
  - {spelt: rd, from: '(?<=[aɛɪɔʊɵœʏː]) (r )?d', to: ' ɖ'}
  - {spelt: rn, from: '(?<=[aɛɪɔʊɵœʏː]) (r )?n', to: ' ɳ'}
  - {spelt: rl, from: '(?<=[aɛɪɔʊɵœʏː]) (r )?l', to: ' ɭ'}
  - {spelt: rs, from: '(?<=[aɛɪɔʊɵœʏː]) (r s|ɕ)', to: ' ʂ'}
  - {note: "rolig, verkligen", spelt: 'ig(t|a|en)?$', from: '(?<=ɪ) [ɡk](?=( t| a| ɛ n)?$)', to: ''}

# The dictionary has few inflected forms.
prefixes: {o: ˈuː, av: ˈɑː v, på: p ˈoː, upp: ˈɵ p, för: f œ r}
suffixes: {s: {"": s}, t: {"": t}, n: {"": n}, r: {"": r}, a: {"": a}, en: {"": ɛ n}, et: {"": ɛ t}, ar: {"": a r},
  er: {"": ɛ r}, or: {"": ʊ r}, de: {"": d ɛ}, na: {"": n a}, arna: {"": a ɳ a}, erna: {"": ɛ ɳ a}, orna: {"": ʊ ɳ a}}
stems: {'\+(?=o)': a+, '\+(?=a)': e+, '(m)\1\+': \1+}
