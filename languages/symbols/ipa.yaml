# How a transcription in IPA is read into the phonemes of a library.

# Other ways to type a symbol, and signs that stand for no sound: ties, links, breaks and tones.
spellings: {"'": ˈ, ":": ː, g: ɡ, ε: ɛ, ǝ: ə, ɩ: ɪ, ɷ: ʊ, ʦ: ts, ʣ: dz, ʧ: tʃ, ʤ: dʒ, ʨ: tɕ, ʥ: dʑ,
  "\u0361": "", "\u035C": "", "\u200D": "", ‿: "", "-": "", ·: ., ‖: "", ↗: "", ↘: "", ꜜ: "", ꜛ: "",
  ˥: "", ˦: "", ˧: "", ˨: "", ˩: "", ¹: "", ²: "", ³: "", ⁴: "", ⁵: ""}

# What stands in for a sound that the library lacks: the first of these that it has.
nearest: {
  i: ɪ, ɪ: i, y: ʏ | i | ɪ, ʏ: y | ɪ | i, ɨ: ɪ | i, ᵻ: ɨ | ɪ, ᵿ: ʉ | ʊ, ʉ: u | ʊ, ɯ: ʊ | u, u: ʊ, ʊ: u,
  e: eɪ | ɛ, ɛ: e, ø: œ | ɝ | e, œ: ø | ɝ | ɛ, ɘ: ə | e, ɵ: ə | ʊ, ɤ: ʌ | ə, o: oʊ | ɔ, ɔ: o, ə: ɛ | e,
  ɜ: ɝ | ə, ɞ: ɝ | ə, ɝ: ɚ | ə r, ɚ: ɝ | ə r, ʌ: ɐ | a, ɐ: ʌ | a, æ: a | ɛ, a: ɑ | æ, ɶ: a | æ, ɑ: a, ɒ: ɑ | ɔ | o,
  j: i, w: u | v, ɥ: w | j, ɰ: w | ɡ, ʋ: v, ɹ: r | ɾ, ɻ: ɹ | r, r: ɹ | ɾ, ɾ: r | ɹ | d, ɽ: ɾ | r, ɺ: ɾ | l, ʀ: ʁ | r | ɹ,
  ʁ: r | ɹ, ɫ: l, ɭ: l, ʎ: l j, ʟ: l, ɱ: m, ɳ: n, ɲ: n j, ŋ: n, ɴ: ŋ | n,
  ɸ: f, β: v | b, θ: s, ð: d, z: s, ʒ: ʃ, ʂ: ʃ, ʐ: ʒ | ʃ, ɕ: ʃ, ʑ: ʒ | ʃ, ç: h, ʝ: j, x: k, ɣ: ɡ, χ: x | k, ħ: h, ɦ: h,
  ɬ: l, ɮ: l, ʍ: w, ɧ: ʃ, ʕ: "", ʔ: "", ʈ: t, ɖ: d, c: k, ɟ: ɡ, q: k, ɢ: ɡ, ɓ: b, ɗ: d, ʄ: ɟ | dʒ, ɠ: ɡ, ʛ: ɢ | ɡ}

# The same for symbols in a row, in a library that does not extend the chart.
sequences: {
  aj: aɪ | a j, aw: aʊ | a w, ej: eɪ | e j, ɔj: ɔɪ | ɔ j | o j, ow: oʊ | o w, əw: oʊ | ə w, əʊ: oʊ | ə u,
  ɜɹ: ɝ | ə r, ɜr: ɝ | ə r, ɜːɹ: ɝ | ə r, ɜːr: ɝ | ə r, n̩: ə n | n, m̩: ə m | m, l̩: ə l | l, ɫ̩: ə l | l,
  tɕ: tʃ | t ʃ, dʑ: dʒ | d ʃ}
