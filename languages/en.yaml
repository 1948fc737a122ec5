# How written English is said. A library chooses this file with `language: en`; docs/words.md explains it.
# In words and in sounds alike, (a | b) is a choice and [a] is optional. The first way is the one that `say` takes.

# What differs in a region, as for `language: en-GB`. Voices are espeak-ng's.
regions:
  gb: {voices: [en-gb-x-rp, en-gb], letters: {z: z ˈɛ d}}

# ---- What may be said beside any grammar. Each entry has words, or IPA between slashes.
polite: [please, thanks, thank you, okay]  # before or after a sentence
hesitations: [/ʌ/, /ə/, /ɑ/, /ɝ/, /ʌm/]  # in any pause
negations: [not, "don't", do not, never]  # before a sentence, which they undo
determiners: [the, a, an, my, our, your, this, that]  # before a name, they make no command of it

# ---- Numbers. Their names come from these rule sets of Unicode's CLDR.
cardinals: [spellout-cardinal, spellout-cardinal-verbose]
ordinals: [spellout-ordinal, spellout-ordinal-verbose]
openings: {one hundred: a hundred, one thousand: a thousand, one million: a million, one hundredth: hundredth}  # a name may also begin so
# In `openings` and `spellings`, a hyphen stands between the parts of a compound.
conjunctions: [and]  # may follow a hundred, a thousand and so on
zeros: [zero, oh]  # as a digit of a code
repeats: {2: double, 3: triple}
minus: [minus, negative]
point: [point]
parts: {and a half: 0.5, and a quarter: 0.25, and three quarters: 0.75}
ambiguous: [oh, second]  # alone, these are seldom numbers
ordinal_endings: {first: st, second: nd, third: rd, "": th}  # of the numeral, by how the name ends

# ---- Written forms: a pattern, and how what it matches is said. Every form that matches the whole word applies.
# {1} is how the pattern's first group is said. {1:name} puts it through a table below, or through one of:
# cardinal, ordinal, year, digits, hour (on a clock of 12), next_hour, rest (of 60). {0:point} and {0:minus} are the
# words for those signs. Anything else is taken in pieces.
forms:
  '0': zero | oh
  '[1-9]\d{0,11}|[1-9]\d{0,2}(?:,\d{3}){1,3}': '{0:cardinal}'
  '([1-9],?[1-9])00': '{1:cardinal} hundred'
  '([1-9],?[1-9])(0[1-9]|[1-9]\d)': '{1:cardinal} hundred [and] {2:cardinal}'
  '([1-9]\d?)([1-9]\d)': '{1:cardinal} {2:cardinal}'
  '([1-9]\d)0([1-9])': '{1:cardinal} oh {2:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '([1-9]\d*(?:,\d{3})*)\.(\d+)': '{1:cardinal} point {2:digits}'
  '([1-9]\d*(?:,\d{3})*)\.([1-9]\d)': '{1:cardinal} point {2:cardinal}'
  '([1-9]\d*(?:,\d{3})*)\.50?': '{1:cardinal} and a half'
  '0?\.(\d+)': '[zero | oh] point {1:digits}'
  '[-−–]([$€£]?\.?\d.*)': '(minus | negative) {1}'
  '(\d+),(\d\d?)': '{1} (comma | point) {2:digits}'
  '(\d\d*(?:,\d{3})*)(?:st|nd|rd|th)': '{1:ordinal}'
  "(1\\d|20)([1-9]0)'?s": '{1:cardinal} {2:decade}'
  "'?([1-9]0)'?s": '{1:decade}'

  '(\d\d?):00': '{1:cardinal} [o''clock] | {1:hour} [o''clock]'
  '(0\d|1[3-9]|2\d):00': '{1} hundred'
  '(\d\d?):0([1-9])': '({1:cardinal} | {1:hour}) oh {2:cardinal}'
  '(\d\d?):([1-5]\d)': '({1:cardinal} | {1:hour}) {2:cardinal}'
  '(\d\d?):(05|10|20|25)': '{2:cardinal} (past | after) {1:hour}'
  '(\d\d?):15': '[a] quarter (past | after) {1:hour}'
  '(\d\d?):30': half past {1:hour}
  '(\d\d?):45': '[a] quarter to {1:next_hour}'
  '(\d\d?):(35|40|50|55)': '{2:rest} to {1:next_hour}'
  '12:00': noon
  '0?0:00': midnight
  '(\d[\d:]*)a\.?m': '{1} a.m'
  '(\d[\d:]*)p\.?m': '{1} p.m'

  '\$([1-9]\d*(?:,\d{3})*)\.(?!00)(\d\d)': '{1:cardinal} [dollars | dollar] [and] {2:cardinal} [cents]'
  '€([1-9]\d*(?:,\d{3})*)\.(?!00)(\d\d)': '{1:cardinal} [euros | euro] [and] {2:cardinal} [cents]'
  '£([1-9]\d*(?:,\d{3})*)\.(?!00)(\d\d)': '{1:cardinal} [pounds | pound] [and] {2:cardinal} [pence]'
  '([$€£][1-9]\d*(?:,\d{3})*)\.00': '{1}'
  '[$€]0?\.(\d\d)': '{1:cardinal} (cents | cent)'
  '£0?\.(\d\d)': '{1:cardinal} pence'
  '\$(\d[\d,.]*)': '{1} (dollars | dollar)'
  '€(\d[\d,.]*)': '{1} (euros | euro)'
  '£(\d[\d,.]*)': '{1} (pounds | pound)'
  '¥(\d[\d,.]*)': '{1} yen'
  '\$(\d[\d.]*)([km])': '{1} {2:scale} dollars'

  '(\d+/[24])': '{1:fraction}'
  '1/([3-9]|[1-9]\d)': '(one | a) {1:ordinal}'
  '([2-9])/([3-9]|1\d)': '{1:cardinal} {2:ordinal}s'
  '(\d+)/(\d+)': '{1} [over | out of | slash] {2}'
  '([½⅓⅔¼¾])': '{1:fraction}'
  '(\d+)([½⅓⅔¼¾])': '{1} and {2:fraction}'

  '(.*\d)°': '{1} (degrees | degree)'
  '(.*\d)°([cf])': '{1} [degrees | degree] {2:unit} | {1} (degrees | degree)'
  '(.*\d)([a-zµ/]{1,4})': '{1} {2:unit}'
  '(\d+)x(\d+)': '{1} (by | times) {2}'

tables:
  decade: {10: tens, 20: twenties, 30: thirties, 40: forties, 50: fifties, 60: sixties, 70: seventies, 80: eighties,
    90: nineties}
  scale: {k: thousand, m: million}
  fraction: {1/2: one half | a half | half, 1/4: one quarter | a quarter | quarter, 3/4: three quarters,
    ½: a half | one half | half, ⅓: a third | one third, ⅔: two thirds, ¼: a quarter | one quarter, ¾: three quarters}
  unit:  # after a number; the abbreviations below apply there too
    c: celsius | centigrade | c
    f: fahrenheit | f
    g: grams | gram | g
    h: hours | hour | h
    in: inches | inch | in
    k: k | thousand | kelvin
    l: liters | liter | l
    m: meters | meter | minutes | minute | m
    ms: milliseconds | millisecond
    s: seconds | second | s
    v: volts | volt | v
    w: watts | watt | w
    x: times | x

# Each may also be said as it is written.
abbreviations:
  "°c": "[degrees] (celsius | centigrade) | degrees [c]"
  "°f": "[degrees] fahrenheit | degrees [f]"
  ave: avenue
  cm: centimeters | centimeter
  db: decibels | decibel
  feb: february
  ft: feet | foot
  gb: gigabytes | gigabyte | gigs
  ghz: gigahertz
  hr: hours | hour
  hrs: hours
  hz: hertz
  ii: two | the second
  iii: three | the third
  iv: four | the fourth
  jr: junior
  kb: kilobytes | kilobyte
  kg: kilograms | kilogram | kilos | kilo
  khz: kilohertz
  km: kilometers | kilometer
  km/h: kilometers (per | an) hour
  kw: kilowatts | kilowatt
  kwh: kilowatt (hours | hour)
  lb: pounds | pound
  mb: megabytes | megabyte
  mg: milligrams | milligram
  mhz: megahertz
  min: minutes | minute
  ml: milliliters | milliliter
  mm: millimeters | millimeter
  mph: miles (per | an) hour
  oz: ounces | ounce
  rd: road
  sec: seconds | second
  tb: terabytes | terabyte
  tbsp: tablespoons | tablespoon
  tsp: teaspoons | teaspoon
  vol: volume

symbols:
  "&": and
  "+": plus
  "=": equals
  "%": percent
  "°": degrees | degree
  "@": at
  "#": number | pound | hash | sharp
  "*": star | times
  "×": times | by
  "÷": divided by
  "<": less than
  ">": greater than
  "~": tilde | about
  "$": dollars | dollar
  "€": euros | euro
  "£": pounds | pound
  "¢": cents | cent
  "²": squared
  "³": cubed
  "\\": backslash
  "/": slash
  "−": minus

# Between the pieces of a word, these may go unsaid.
joints:
  "/": "[slash]"
  ".": "[dot | point]"
  ":": "[colon | to]"
  "-": "[dash | to]"  # between two numbers; elsewhere a hyphen is silent
  "–": "[dash | to]"

# ---- Sounds, in IPA.
unmarked: unstressed  # a word that the dictionary gives no stress has none
letters: {
  a: ˈeɪ, b: b ˈi, c: s ˈi, d: d ˈi, e: ˈi, f: ˈɛ f, g: d͡ʒ ˈi, h: ˈeɪ t͡ʃ, i: ˈaɪ,
  j: d͡ʒ ˈeɪ, k: k ˈeɪ, l: ˈɛ l, m: ˈɛ m, n: ˈɛ n, o: ˈoʊ, p: p ˈi, q: k j ˈu, r: ˈɑ ɹ,
  s: ˈɛ s, t: t ˈi, u: j ˈu, v: v ˈi, w: d ˈʌ b ə l j u, x: ˈɛ k s, y: w ˈaɪ, z: z ˈi}
vowel_letters: aeiouy
respellings: {ß: ss, æ: ae, œ: oe, ø: o, ł: l, đ: d, ð: th, þ: th}  # other accents are left off

# These replace the dictionary's entries.
words:
  # Initials, which it lacks, or reads as a word or as what they stand for.
  abc: ˈeɪ b ˈi s ˈi
  ac: ˈeɪ s ˈi
  ap: ˈeɪ p ˈi
  ceo: s ˈi ˈi ˈoʊ
  dna: d ˈi ˈɛ n ˈeɪ
  eu: ˈi j ˈu
  fbi: ˈɛ f b ˈi ˈaɪ
  nba: ˈɛ n b ˈi ˈeɪ
  uk: j ˈu k ˈeɪ
  usa: j ˈu ˈɛ s ˈeɪ
  ai: ˈeɪ ˈaɪ | ˈaɪ
  aol: ˈeɪ ˈoʊ ˈɛ l
  id: ˈaɪ d ˈi | ˈɪ d
  ip: ˈaɪ p ˈi
  led: l ˈɛ d | ˈɛ l ˈi d ˈi
  os: ˈoʊ ˈɛ s | ˈɑ s
  tv: t ˈi v ˈi
  un: ˈʌ n | j ˈu ˈɛ n
  # Words that it lacks.
  wifi: w ˈaɪ f ˌaɪ
  # Words of which it has one pronunciation, where CMUdict has another that is as common.
  adult: ə d ˈʌ l t | ˈæ d ə l t
  adults: ə d ˈʌ l t s | ˈæ d ə l t s
  again: ə ɡ (ˈɛ | ˈeɪ) n
  against: ə ɡ (ˈɛ | ˈeɪ) n s t
  always: ˈɔ l w (ˌeɪ | i) z
  amateur: ˈæ m ə (t͡ʃ ɚ | t ɚ | t ˌʊ ɹ)
  anthony: ˈæ n θ ə n i
  anti: ˈæ n t (ˌaɪ | i)
  aren't: ˈɑ ɹ [ə] n t
  because: b ɪ k (ˈʌ | ˈɔ | ə) z
  cannot: k ə n ˈɑ t | k ˈæ n ˌɑ t
  data: d (ˈeɪ | ˈæ) t ə
  database: d (ˈeɪ | ˈæ) t ə b ˌeɪ s
  didn't: d ˈɪ d ə n [t] | d ˈɪ n t
  february: f ˈɛ b (j u | ɹ u | j ə w) ˌɛ ɹ i
  finance: f ˈaɪ n ˌæ n s | f ə n ˈæ n s
  financial: f (ə | ˌaɪ) n ˈæ n ʃ ə l
  government: ɡ ˈʌ v ɚ [n] m ə n t
  hundred: h ˈʌ n d (ɹ ɪ | ɚ) d
  interest: ˈɪ n t (ɹ ə | ɚ ˌɛ) s t
  interested: ˈɪ n t (ɹ ə | ɚ ˌɛ) s t ɪ d
  interesting: ˈɪ n t (ɹ ə | ɚ ˌɛ) s t ɪ ŋ
  interests: ˈɪ n t (ɹ ə | ɚ ˌɛ) s t s
  library: l ˈaɪ b ɹ ˌɛ ɹ i
  moscow: m ˈɑ s k (oʊ | ˌaʊ)
  occasion: ə k ˈeɪ ʒ ə n
  occasionally: ə k ˈeɪ ʒ ə n [ə] l i
  occasions: ə k ˈeɪ ʒ ə n z
  often: ˈɔ f [t] ə n
  probably: p ɹ ˈɑ b [ə b] l i
  progress: p ɹ ˈɑ ɡ ɹ (ˌɛ | ə) s | p ɹ ə ɡ ɹ ˈɛ s
  really: ɹ (ˈɪ | ˈi) l i
  roof: ɹ (ˈu | ˈʊ) f
  route: ɹ (ˈu | ˈaʊ) t
  routes: ɹ (ˈu | ˈaʊ) t s
  semi: s ˈɛ m (ˌaɪ | i)
  singer: s ˈɪ ŋ ɚ
  status: s t (ˈæ | ˈeɪ) t ə s
  toward: t [ə w] ˈɔ ɹ d
  towards: t [ə w] ˈɔ ɹ d z
  versus: v ˈɚ s ə (s | z)
  we'll: w (ˈi | ˈɪ) l
  we're: w (ˈɪ ɹ | ˈɚ)
  without: w ɪ (ð | θ) ˈaʊ t
  you're: j (ˈʊ ɹ | ˈɔ ɹ | ɚ)
  yours: j (ˈʊ ɹ | ˈɔ ɹ | ˈɚ) z

# Where the dictionary has `from` in a word that is `spelt` so, `to` is said as well.
variants:
  - {note: "temperature, camera", from: '(?<=[bfmptv]) ɚ(?= [əɪi](?: |$))', to: ' ɹ'}
  - {note: "different, every", spelt: '[fv]er', from: '(?<=[fv]) ɹ(?= [əɪi](?: |$))', to: ' ɚ'}
  - {note: "Monday, yesterday", spelt: '(sun|mon|es|urs|fri|ur|ter)days?$', from: 'd ˌ?eɪ(?=( z)?$)', to: d i}

# A new word that is `spelt` so may be a loan, whose vowel letters keep their continental sounds: forte, salami.
# The last but one takes the stress, and `e$` is an e at the end. The a is often made English: pasta, piano.
# The ending of "table" is English: of the dictionary's 1,470 words that have it, hardly any is said as a loan.
loans:
  - {spelt: &loan '[aeiou][^aeiou]+i?[aeiou](?<![^aeioul]le)$', a: ɑ, a$: ə, e: ɛ, e$: eɪ, i: i, o: oʊ, u: u}
  - {spelt: *loan, a: æ, a$: ə, e: ɛ, e$: eɪ, i: i, o: oʊ, u: u}

# In running speech, a word of one or two letters may have a schwa for its plain vowel. Longer ones are left alone:
# few are function words, and a weak form of any other is mistaken for those that are.
# Where the first guess has `from`, `to` is said as well, at a `cost` in nats.
weak_forms:
  - {spelt: '^.{1,2}$', from: '^([^aeiouæɑɔəɚɛɪʊʌ]*)ˈ[iuæɑɔɛɪʊʌ]([^aeiouæɑɔəɚɛɪʊʌ]*)$', to: \1ə\2, cost: 1}

# To guess a word from one that the dictionary has. A suffix's sound may depend on the one before it.
prefixes: {un: ʌ n, re: ɹ i, de: d i, pre: p ɹ i, non: n ɑ n, dis: d ɪ s, mis: m ɪ s, sub: s ʌ b, anti: ˌæ n t i,
  auto: ˌɔ t oʊ, multi: m ˌʌ l t i, micro: m ˌaɪ k ɹ oʊ, mega: m ˌɛ ɡ ə, giga: ɡ ˌɪ ɡ ə, milli: m ˌɪ l ə}
suffixes:
  s: &plural {s z ʃ ʒ t͡ʃ d͡ʒ: ɪ z, p t k f θ: s, "": z}
  "'s": *plural
  es: *plural
  ed: {t d: ɪ d, p k f θ s ʃ t͡ʃ: t, "": d}
  ing: {"": ɪ ŋ}
  er: {"": ɚ}
  est: {"": ɪ s t}
  ly: {l: i, "": l i}
  ness: {"": n ə s}
  less: {"": l ə s}
  ful: {"": f ə l}
  able: {"": ə b ə l}
  ment: {"": m ə n t}
  ish: {"": ɪ ʃ}
  ize: {"": ˌaɪ z}
  ify: {"": ə f ˌaɪ}
  "'ll": {"": ə l}
# How a suffix changes the spelling of its stem, as patterns on the two with a + between.
stems: {'\+(?=[aeiou])': e+, '(.)\1\+(?=[aeiou])': \1+, 'i\+': y+}
