# How written Russian is said. A library chooses this file with `language: ru`; en.yaml explains each section.

cardinals: [spellout-numbering, spellout-cardinal-feminine, spellout-cardinal-neuter,
  spellout-cardinal-feminine-accusative, spellout-cardinal-masculine-genitive]
ordinals: [spellout-ordinal-masculine, spellout-ordinal-feminine, spellout-ordinal-neuter,
  spellout-ordinal-masculine-genitive, spellout-ordinal-feminine-accusative]
other_names: {нуль: 0}
openings: {одна тысяча: тысяча, одну тысячу: тысячу, один миллион: миллион}
spellings: {восемьдесятое: восьмидесятое}
zeros: [ноль]
minus: [минус]
point: [запятая, точка, целых]
decimal_sign: ","
parts: {с половиной: 0.5}
ordinal_endings: {ая: -я, ья: -я, ое: -е, ье: -е, го: -го, ю: -ю, "": -й}
agreement: ["да [пожалуйста]", конечно, верно, хорошо, ага]
refusal: ["нет [спасибо]", неверно, не надо]
polite: [/paˈʐaɫsta/, /spaˈsʲiba/, /aˈkej/]  # пожалуйста, спасибо, окей
hesitations: [/e/, /em/, /a/]
negations: [/nʲe/, /nʲiˈnada/]  # не, не надо
determiners: [мой, моя, мою, моё, мои]

forms:
  '0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:\.\d{3}){1,3}': '{0:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+(?:\.\d{3})*),(\d+)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '(\d+)\.(\d\d?)': '{1:cardinal} {0:point} ({2:digits} | {2})'
  '[-−–](\d.*)': '{0:minus} {1}'
  '(\d+)-?(?:й|я|е|го|ю|ый|ой|ая|ое)': '{1:ordinal}'
  '([1-9]\d*),5': '{1:cardinal} с половиной'
  '(\d+),(\d)': '{1:cardinal} (и | целых) {2:cardinal} [десятых]'
  '(\d\d?):00': '({1:cardinal} | {1:hour}) [часов | часа | ноль ноль]'
  '(\d\d?):(0[1-9]|[1-5]\d)': '({1:cardinal} | {1:hour}) ({2:cardinal} | {2})'
  '([€$£])(\d[\d.,]*)': '{2} {1}'
  '(.*\d)([a-zа-я°]{1,2})': '{1} {2:unit}'

tables:
  unit: {г: грамм | граммов, л: литров | литра | литр, м: метров | метра | метр, ч: часов | часа | час}
abbreviations: {"°c": "(градусов | градуса | градус) [цельсия]", кг: килограмм | килограмма,
  км: километров | километра | километр, мин: минут | минуты | минута, руб: рублей | рубля | рубль}
symbols: {"&": и, "+": плюс, "=": равно, "%": процентов | процента | процент, "°": градусов | градуса | градус,
  "@": собака, "#": решётка, №: номер, "*": звёздочка, "€": евро, "$": долларов | доллара | доллар,
  ₽: рублей | рубля | рубль, "/": дробь, "−": минус}
joints: {"/": "[дробь]", ".": "[точка]", ":": "[к]", "-": "[тире]", "–": "[тире]"}

equivalents: {ё: е, "\u0301": ""}  # the dots, and a mark of stress, are seldom written
letters: {
  а: ˈa, б: b ˈe, в: v ˈe, г: ɡ ˈe, д: d ˈe, е: j ˈe, ё: j ˈo, ж: ʐ ˈe, з: z ˈe, и: ˈi, й: ˈi k r ˈa t k a j e, к: k ˈa,
  л: ˈe lʲ, м: ˈe m, н: ˈe n, о: ˈo, п: p ˈe, р: ˈe r, с: ˈe s, т: t ˈe, у: ˈu, ф: ˈe f, х: x ˈa, ц: ts ˈe, ч: tɕ ˈe,
  ш: ʂ ˈa, щ: ɕː ˈa, ъ: t vʲ ˈo r d ɨ j z n ˈa k, ы: ˈɨ, ь: mʲ ˈa x kʲ i j z n ˈa k, э: ˈe, ю: j ˈu, я: j ˈa}
vowel_letters: аеёиоуыэюя
respellings: {a: а, b: б, c: к, d: д, e: е, f: ф, g: г, h: х, i: и, j: дж, k: к, l: л, m: м, n: н, o: о, p: п, q: к, r: р,
  s: с, t: т, u: у, v: в, w: в, x: кс, y: и, z: з}

variants:
  - {note: "here -ого is no ending, and keeps its g", spelt: '(мно|стро|доро|убо|поло)го$', from: 'v(?= ˈ?[oa]$)', to: ɡ}
  - {note: double letters are mostly said short, from: '\b([nslmk]) (?=\1)', to: ''}
