# What to read in place of some of the symbols in the gruut dictionaries. espeak.yaml explains each section.

# Those that have a package gruut-lang-xx, besides the shipped languages.
languages: [cs, lb, sw]

signs: {}

symbols:
  de: {aɪ̯: aɪ, aʊ̯: aʊ, ɔʏ̯: ɔɪ, χ: x, ʔ: ""}
  es: {ei: e j, ai: aɪ, au: aʊ, eu: e w, oi: o j, ou: o w, wa: w a, we: w e, wi: w i, wo: w o}
  fr: {SIL: ""}
  it: {ɱ: n}
  nl: {ɹ: r, w: ʋ, h: ɦ, a: aː, e: eː, o: oː, ø: øː, ɛi: ɛɪ, ɑu: ʌʊ, œː: œy, c: tʲ, iː: i, yː: y, uː: u, ʔ: "", ɱ: n}
  pt: {ɐ: (a | ɐ), ɹ: ɾ, ɐ̃w̃: ɐ̃ʊ̃, ɐw: aʊ, ɐj: aɪ, ej: eɪ, ow: oʊ, ẽj̃: ẽ ɲ, õj̃: õ ɲ, ɐ̃j̃: ɐ̃ ɲ, ũj̃: ũ j}
  ru: {l: ɫ, aː: ˈa, eː: ˈe, iː: ˈi, oː: ˈo, uː: ˈu, ɨː: ˈɨ}
  sw: {ᵑg: ŋ ɡ, ⁿɗ: n d, ᵐɓ: m b, ⁿz: n z, ⁿɗ͡ʒ: n dʒ, ᶬv: m v}

rewrites:
  de:
    - {note: "it writes some diphthongs, and ts, letter by letter", from: ' (a eː|ə iː|a ɪ) ', to: ' aɪ '}
    - {from: ' a (oː|ʊ) ', to: ' aʊ '}
    - {from: ' ɔ ɔɪ ', to: ' ɔɪ '}
    - {from: ' t s ', to: ' ts '}
    - {from: ' (\S+) \1 ', to: ' \1 '}
    - {from: '(?<=[ɛɪɔʊʏœaː]) ɐ ', to: ' ʁ '}
  es:
    - {from: '(?<=[^aeiou ]) ʝ ', to: ' j '}
  it:
    - {note: double consonants, from: ' (\S)( ˈ| )\1(\S*) ', to: '\2\1\3ː '}
  pt:
    - {from: '([ɐeiou]\u0303|[ẽĩõũ]) (?=[tdszʃʒfv])', to: '\1 n '}
    - {from: '([ɐeiou]\u0303|[ẽĩõũ]) (?=[pb])', to: '\1 m '}
    - {from: '([ɐeiou]\u0303|[ẽĩõũ]) (?=[kɡ]|$)', to: '\1 ŋ '}
  ru:
    - {from: ' (s|z|ʐ) t͡ɕ ', to: ' ɕː '}
    - {from: ' tʲ? sʲ a $', to: ' ts a '}
    - {note: the ending -ого has a v, from: '(?<=[oe]) ɡ (?=ˈ?o (sʲ a |d nʲ a )?$)', to: ' v '}
    - {note: "a stop is lost between consonants: честный, поздно", from: '(?<= [sz]) [td]ʲ? (?=[nl])', to: ' '}
    - {note: and merges with an affricate, from: ' [td] (?=t͡)', to: ' '}
    - {from: ' t s ', to: ' ts '}
