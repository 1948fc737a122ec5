# What holds in a language until its own file, or a library's `writing`, says otherwise. en.yaml explains each section.
voices: []
locales: []

# Rule sets that a language lacks are passed over.
cardinals: [spellout-numbering, spellout-cardinal-masculine, spellout-cardinal-feminine, spellout-cardinal-neuter]
ordinals: [spellout-ordinal, spellout-ordinal-masculine, spellout-ordinal-feminine, spellout-ordinal-neuter]
ordinal_names: {}
ordinal_forms: []
other_names: {}
openings: {}
spellings: {}
conjunctions: []
zeros: []
repeats: {}
minus: []
point: []
decimal_sign: .
parts: {}
ambiguous: []
articles: []
ordinal_endings: {}
agreement: []
refusal: []
polite: []
hesitations: [/ə/, /əm/, /ɛ/, /ɛm/]
negations: []
determiners: []
final_negations: []

forms:
  '0|[1-9]\d{0,11}': '{0:cardinal}'
  '0\d+|\d{3,}': '{0:digits}'
  '(\d+)[.,](\d+)': '{1:cardinal} {0:point} {2:digits}'
  '[-−–](\d.*)': '{0:minus} {1}'
tables: {}
abbreviations: {}
symbols: {}
joints: {}

equivalents: {}
letters: {}
vowel_letters: ""
respellings: {}
variants: []
