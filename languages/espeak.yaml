# What to read in place of some of the symbols that espeak-ng prints. A voice's own table comes first.
# A key is a whole phoneme as espeak-ng parts them, without its stress. (a | b) is a choice, and [a] is optional.

# In every voice. These are replaced inside a phoneme too.
signs: {":": ː, g: ɡ, "-": "", "+": "", "`": "", "^": ʲ, "[": "", '"': "", "#": "", "?": "", "!": "", "\u0361": "", ɝ: ɚ, ᵻ: ɨ, ε: ɛ, ʦ: ts, ʣ: dz, ʧ: tʃ, ʤ: dʒ}
any: {r.: ɽ, s.: ʂ, z.: ʐ, ts.: ʈʂ, ʲ: j, ai: aɪ, ɑɪ: aɪ, au: aʊ, ɑʊ: aʊ, ei: eɪ, oi: ɔɪ, oɪ: ɔɪ, ss: sː, S: ʃ, Z: ʒ, N: ŋ, X: χ, tS: tʃ, dZ: dʒ}

# Symbols that a voice uses for another sound than the IPA's.
voices:
  as: {χ: x, ɟ: (z | dʒ), r.: ɾ, ɾ: (ɾ | ɹ), ʈ: t, ɖ: d, ʈʰ: tʰ, tʃ: s, tʃʰ: s, dʒ: (z | dʒ)}
  ca: {ɐ: (ə | a), ʊ: u, ʋ: (β | v), ɕ: ʃ, ʑ: ʒ, tɕ: tʃ, dʑ: dʒ, l: (ɫ | l)}
  cs: {e: ɛ, eː: ɛː, i: ɪ, h: ɦ}
  cv: {ç: ɕ, ɵ: ə, ɹ: r, tʃ: tɕ}
  cy: {ø: ə, ɨ: (ɨ | ɪ), ɨː: (ɨː | iː)}
  de: {r: ʁ, ɾ: (ʁ | ɐ̯), ɜ: ɐ, ɑː: aː, ɑ: a, ɔø: ɔɪ, y: ʏ, "??": ʊ (ʁ | ɐ̯), x: (x | χ)}
  et: {ɵ: ɤ, ɵː: ɤː, b: (p | b), d: (t | d), ɡ: (k | ɡ), ʎ: lʲ, ɲ: nʲ}
  fa: {q1: (ɢ | ʁ), "1": "", a: æ, ɑ: ɒː, x: χ, eː: e, q: (ɢ | ʁ)}
  fi: {a: ɑ, aː: ɑː, v: ʋ, ɪ: i, ɪː: iː}
  hi: &indic {c: tʃ, cʰ: tʃʰ, ɟ: dʒ, ɟʰ: dʒʰ, cː: tʃː, h: (ɦ | h)}
  hu: {ɑ: ɒ, ɑː: (ɒ | aː)}
  ky: {oe: ø, "oe:": øː, l-: ɫ}
  lt: {ɭ: ɫ, l̩: ɫ, ɭʲ: lʲ, ʂ: s, ʂʲ: sʲ, ee: (æ | ɛ), eɑ: æː, e: ɛ}
  mt: {ɹ: (r | ɹ), a: ɐ, e: ɛ, o: ɔ, iu: u, iuː: uː, ie: ɪː}
  nl: {ɵ: ʏ, ɣ: (ɣ | x | χ), x: (x | χ), r: (r | ʁ | ɹ), ʌʊ: aʊ, h: ɦ}
  or: *indic
  pa: *indic
  ro: {tsʲʲ: tsʲ, ea: e̯ a, ɔa: o̯ a}
  ru: {y: ɨ, ɭ: ɫ, ɭʲ: lʲ, ʌ: ɐ, ɑ: a, 'u"': ʉ, tʃʲ: tɕ, ʃ: ʂ, ʒ: ʐ}
  sv: {sx: ɧ}
  ta: {ʉ: ɯ}
