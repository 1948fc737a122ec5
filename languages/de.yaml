# How written German is said. A library chooses this file with `language: de`; en.yaml explains each section.

cardinals: [spellout-numbering, spellout-cardinal-masculine, spellout-cardinal-feminine, spellout-cardinal-n,
  spellout-cardinal-r, spellout-cardinal-m]
ordinals: [spellout-ordinal, spellout-ordinal-n, spellout-ordinal-r, spellout-ordinal-s, spellout-ordinal-m]
other_names: {zwo: 2}
openings: {ein-hundert: hundert, ein-tausend: tausend}
conjunctions: [und]
zeros: ["null"]
minus: [minus]
point: [komma, punkt]
decimal_sign: ","
parts: {einhalb: 0.5, und ein halb: 0.5}
ambiguous: [einen, einer, einem]
articles: [ein, eine]
ordinal_endings: {"": .}
agreement: ["ja [bitte]", jawohl, genau, richtig, okay, stimmt]
refusal: ["nein [danke]", nee, falsch, stimmt nicht]
polite: [/ˈbɪtə/, /ˈdaŋkə/, /oːˈkeː/]  # bitte, danke, okay
hesitations: [/ɛ/, /ɛm/, /ə/, /œ/]
negations: [/nɪçt/, /ˈniːmaːls/]  # nicht, niemals
determiners: [der, die, das, den, dem, des, mein, meine, meinen, unser, unsere, unseren]
final_negations: [/nɪçt/]  # nicht

forms:
  '0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:\.\d{3}){1,3}': '{0:cardinal}'
  '1[1-9]\d\d': '{0:year}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+(?:\.\d{3})*),(\d+)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '(\d+)\.(\d\d?)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '[-−–](\d.*)': '{0:minus} {1}'
  '(\d+)\.': '{1:ordinal}'
  '([1-9]\d*),5': '{1:cardinal} einhalb'
  '(\d\d?):00': '({1:cardinal} | {1:hour}) [uhr]'
  '(\d\d?):(0[1-9]|[1-5]\d)': '({1:cardinal} | {1:hour}) [uhr] {2:cardinal}'
  '(\d\d?):(05|10|20)': '{2:cardinal} nach {1:hour}'
  '(\d\d?):15': viertel nach {1:hour}
  '(\d\d?):30': halb {1:next_hour}
  '(\d\d?):45': viertel vor {1:next_hour}
  '(\d\d?):(40|50|55)': '{2:rest} vor {1:next_hour}'
  '([€$£])(\d[\d.,]*)': '{2} {1}'
  '(.*\d)([a-z°]{1,2})': '{1} {2:unit}'

tables:
  unit: {g: gramm, h: stunden | stunde, l: liter, m: meter, s: sekunden | sekunde, v: volt, w: watt}
abbreviations: {"°c": "grad [celsius]", cm: zentimeter, kg: kilo | kilogramm, km: kilometer, min: minuten | minute,
  mm: millimeter, nr: nummer, std: stunden | stunde}
symbols: {"&": und, "+": plus, "=": gleich, "%": prozent, "°": grad, "#": nummer | raute, "*": stern | mal, "€": euro,
  "$": dollar, "£": pfund, "/": schrägstrich, "−": minus, ½: ein halb | einhalb}
joints: {"/": "[schrägstrich]", ".": "[punkt]", ":": "[zu]", "-": "[bis]", "–": "[bis]"}

equivalents: {ß: ss}
letters: {
  a: ˈaː, b: b ˈeː, c: ts ˈeː, d: d ˈeː, e: ˈeː, f: ˈɛ f, g: ɡ ˈeː, h: h ˈaː, i: ˈiː, j: j ˈɔ t, k: k ˈaː, l: ˈɛ l,
  m: ˈɛ m, n: ˈɛ n, o: ˈoː, p: p ˈeː, q: k ˈuː, r: ˈɛ ʁ, s: ˈɛ s, t: t ˈeː, u: ˈuː, v: f ˈaʊ, w: v ˈeː, x: ˈɪ k s,
  y: ˈʏ p s i l ɔ n, z: ts ˈɛ t, ä: ˈɛː, ö: ˈøː, ü: ˈyː, ß: ɛ s ts ˈɛ t}
vowel_letters: aeiouyäöü

variants:
  - {note: "haben, Lippen", from: '(?<=[pb]) ə n$', to: ' m'}
  - {note: "sagen, denken", from: '(?<=[kɡ]) ə n$', to: ' ŋ'}
  - {note: "kommen, können", from: '(?<=[mnŋ]) ə n$', to: '', cost: 0.7}
  - {note: the south has k in zwanzig, spelt: 'ig(ste?[nrms]?|t|s)?$', from: 'ɪ ç(?=( [stə].*)?$)', to: ɪ k, cost: 1}
  - {note: the prefixes ver-, er- and zer- are weak, spelt: '^[vz]?er', from: '^(f |ts |)ɛ ʁ ', to: '\1ɐ '}
