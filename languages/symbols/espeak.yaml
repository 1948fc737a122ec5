# What to read in place of some of the symbols that espeak-ng prints. (a | b) is a choice, and [a] is optional.

# The voices of languages whose codes it lacks.
voices: {fil: tl, "no": nb, nn: nb, zh: cmn}

# In every voice, also inside a phoneme. Digits are tones.
signs: {":": ː, g: ɡ, "-": "", "+": "", "`": "", "^": ʲ, "[": "", '"': "", "#": "", "?": "", "!": "", ".": "",
  "0": "", "1": "", "2": "", "3": "", "4": "", "5": "", "6": "", "7": "", "8": "", "9": ""}

# A key is a whole phoneme as espeak-ng parts them, without its stress. A voice's table wins over its language's.
symbols:
  any: {r.: ɽ, s.: ʂ, z.: ʐ, ts.: ʈʂ, ʲ: j, ai: aɪ, ɑɪ: aɪ, au: aʊ, ɑʊ: aʊ, ei: eɪ, oi: ɔɪ, oɪ: ɔɪ, ss: sː,
    S: ʃ, Z: ʒ, N: ŋ, X: χ, tS: tʃ, dZ: dʒ}
  as: {χ: x, ɟ: (z | dʒ), r.: ɾ, ɾ: (ɾ | ɹ), ʈ: t, ɖ: d, ʈʰ: tʰ, tʃ: s, tʃʰ: s, dʒ: (z | dʒ)}
  ca: {ɐ: (ə | a), ʊ: u, ʋ: (β | v), ɕ: ʃ, ʑ: ʒ, tɕ: tʃ, dʑ: dʒ, l: (ɫ | l)}
  cs: {e: ɛ, eː: ɛː, i: ɪ, h: ɦ}
  cv: {ç: ɕ, ɵ: ə, ɹ: r, tʃ: tɕ}
  cy: {ø: ə, ɨ: (ɨ | ɪ), ɨː: (ɨː | iː)}
  de: {r: ʁ, ɾ: ʁ, ɜ: ɐ, ɑː: aː, ɑ: a, ɔø: ɔɪ, y: ʏ, "??": ʊ ʁ}
  en: {a: æ, ɐ: ə, əl: ə l, iə: ɪ ə, eə: ɛ ə, ʊə: ʊ ə, aɪə: aɪ ə, əʊ: oʊ}
  es: {ɛ: e, pː: p, eɪ: e j, eʊ: e w, oɪ: o j}
  et: {ɵ: ɤ, ɵː: ɤː, b: (p | b), d: (t | d), ɡ: (k | ɡ), ʎ: lʲ, ɲ: nʲ}
  fa: {q1: (ɢ | ʁ), a: æ, ɑ: ɒː, x: χ, eː: e, q: (ɢ | ʁ)}
  fi: {a: ɑ, aː: ɑː, v: ʋ, ɪ: i, ɪː: iː}
  fr: {aː: a, oː: o, yː: y, iː: i, uː: u}
  hi: &indic {c: tʃ, cʰ: tʃʰ, ɟ: dʒ, ɟʰ: dʒʰ, cː: tʃː, h: (ɦ | h)}
  hu: {ɑ: ɒ, ɑː: (ɒ | aː)}
  it: {ɪ: i, ʊ: u, ʊː: u, ɾ: r, iː: i, eː: e, ɛː: ɛ, aː: a, ɔː: ɔ, oː: o, uː: u, d̪: d, t̪: t, eɪ: e j, aɪ: a j}
  ky: {oe: ø, "oe:": øː, l-: ɫ}
  lt: {ɭ: ɫ, l̩: ɫ, ɭʲ: lʲ, ʂ: s, ʂʲ: sʲ, ee: (æ | ɛ), eɑ: æː, e: ɛ}
  mt: {ɹ: (r | ɹ), a: ɐ, e: ɛ, o: ɔ, iu: u, iuː: uː, ie: ɪː}
  nl: {ɵ: ʏ, h: ɦ, ɾ: r, eʊ: eː w, yʊ: y w, ɛi: ɛɪ}
  or: *indic
  pa: *indic
  pl: {ʃ: ʂ, ʒ: ʐ, tʃ: ʈʂ, dʒ: ɖʐ, ɲʲ: ɲ, ç: x}
  pt: {ɹ: ɾ, r: ɾ, ɑ: a, eʊ: e w, ɛʊ: ɛ w, iʊ: i w, uɪ: u j, oɪ: o j, ɛɪ: ɛ j}
  pt-br: {y: ɪ, æ: ɐ, x: ʁ}
  ro: {tsʲʲ: tsʲ, ea: e̯ a, ɔa: o̯ a}
  ru: {y: ɨ, ɭ: (ɫ | lʲ), ɭʲ: lʲ, ʌ: a, ɑ: a, 'u"': u, ɵ: o, ɪ: i, ɛ: e, tʃʲ: tɕ, ʃ: ʂ, ʒ: ʐ, ɕ: ɕː, ʑ: zʲ, ɪ^: "", ja: j a, ju: j u}
  sv: {sx: ɧ, ʉ: ʉː, y: ʏ, ə: ɛ, tː: t, kː: k, ʃ: ʂ}
  ta: {ʉ: ɯ}

# Then these patterns are replaced in turn. Every symbol has a space on each side, and its stress mark before it.
rewrites:
  es: [&rhythm {note: its secondary stress is only a beat, from: ˌ, to: ""}]
  sv: [*rhythm]
  fr:
    - {from: ' y (?=ˈ?i )', to: ' ɥ '}
  it:
    - {note: double consonants, from: ' ([lmnrfvɲ]) \1 ', to: ' \1ː '}
  pl:
    - *rhythm
    - {note: a soft consonant has a j before any vowel but i, from: 'ʲ (?![ˈˌ]?[ij] )', to: ' j '}
    - {from: ʲ, to: ""}
    - {note: "ą and ę end in a nasal glide", from: '([ɔɛ])\u0303', to: '\1 (w | ŋ)'}
  pt:
    - *rhythm
    - {note: "its own vowel after a tap, before a consonant", from: ' ɾ ə ', to: ' ɾ '}
    - {from: ' ɾ ɾ ', to: ' ʁ '}
    - {from: 'o w ', to: 'oʊ '}
    - {note: nasal vowels, from: 'eɪ ŋ (?=$|[sʃ] $)', to: 'ẽ ɲ '}
    - {from: 'eɪ (?=ŋ|m [pb])', to: 'ẽ '}
    - {from: '([eiou]) (?=ŋ|m [pb]|m $)', to: "\\1\u0303 "}
    - {from: ' ŋ (?=[tdszʃʒfv])', to: ' n '}
    - {from: '(?<=\u0303) m $', to: ' ŋ '}
  ru:
    - {note: it marks soft l only before a vowel, from: '\(ɫ \| lʲ\) (?=[ˈˌ]?[aeiouɨ])', to: 'ɫ '}
    - {from: ' j j ', to: ' j '}
