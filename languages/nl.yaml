# How written Dutch is said. A library chooses this file with `language: nl`; en.yaml explains each section.

cardinals: [spellout-numbering]
ordinals: [spellout-ordinal]
spellings: {honderdeen: honderd-een}
conjunctions: [en]
zeros: [nul]
minus: [min]
point: [komma, punt]
decimal_sign: ","
parts: {en een half: 0.5, en een halve: 0.5}
articles: [een]
ordinal_endings: {"": e}
agreement: ["ja [graag]", jazeker, klopt, oké, goed]
refusal: ["nee [bedankt]", neen, klopt niet]
polite: [/ɑlsjəˈblift/, /ɑlstyˈblift/, /ˈdɑŋkjə/, /bəˈdɑŋkt/, /oːˈkeː/]  # alsjeblieft, alstublieft, dank je, bedankt, oké
hesitations: [/ə/, /əm/, /ɛ/]
negations: [/nit/, /noːjt/]  # niet, nooit
determiners: [de, het, mijn, onze, ons]
final_negations: [/nit/]  # niet

forms:
  '0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:\.\d{3}){1,3}': '{0:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+(?:\.\d{3})*),(\d+)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '(\d+)\.(\d\d?)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '[-−–](\d.*)': '{0:minus} {1}'
  '(\d+)(?:e|de|ste)': '{1:ordinal}'
  '([1-9][1-9])00': '{1:cardinal} honderd'
  '([1-9][1-9])(0[1-9]|[1-9]\d)': '{1:cardinal} [honderd] {2:cardinal}'
  '([1-9]\d*),5': '{1:cardinal} en een (half | halve)'
  '(\d\d?):00': '({1:cardinal} | {1:hour}) [uur]'
  '(\d\d?):(0[1-9]|[1-5]\d)': '({1:cardinal} | {1:hour}) [uur] {2:cardinal}'
  '(\d\d?):(05|10)': '{2:cardinal} over {1:hour}'
  '(\d\d?):15': kwart over {1:hour}
  '(\d\d?):30': half {1:next_hour}
  '(\d\d?):45': kwart voor {1:next_hour}
  '(\d\d?):(50|55)': '{2:rest} voor {1:next_hour}'
  '([€$£])(\d[\d.,]*)': '{2} {1}'
  '(.*\d)([a-z°]{1,2})': '{1} {2:unit}'

tables:
  unit: {g: gram, l: liter, m: meter, s: seconden | seconde, u: uur, v: volt, w: watt}
abbreviations: {"°c": "graden [celsius]", cm: centimeter, kg: kilo | kilogram, km: kilometer, nr: nummer}
symbols: {"&": en, "+": plus, "=": is, "%": procent, "°": graden | graad, "@": apenstaartje, "#": nummer | hekje,
  "*": sterretje | keer, "€": euro, "$": dollar, "£": pond, "/": schuine streep, "−": min, ½: een half | en een half}
joints: {"/": "[schuine streep]", ".": "[punt]", ":": "[op]", "-": "[tot]", "–": "[tot]"}

equivalents: {ĳ: ij, é: e}  # an acute accent only marks emphasis
letters: {
  a: ˈaː, b: b ˈeː, c: s ˈeː, d: d ˈeː, e: ˈeː, f: ˈɛ f, g: ɣ ˈeː, h: ɦ ˈaː, i: ˈi, j: j ˈeː, k: k ˈaː, l: ˈɛ l, m: ˈɛ m,
  n: ˈɛ n, o: ˈoː, p: p ˈeː, q: k ˈy, r: ˈɛ r, s: ˈɛ s, t: t ˈeː, u: ˈy, v: v ˈeː, w: ʋ ˈeː, x: ˈɪ k s, y: ˈɛɪ, z: z ˈɛ t}
vowel_letters: aeiouyéèëïöü

variants:
  - {note: most speakers drop the n of -en, from: 'ə n$', to: ə}
  - {note: "melk, twaalf", from: '(?<=[lr]) (?=[fkpmx]( |$))', to: ' ə ', cost: 1}
