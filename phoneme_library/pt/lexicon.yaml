# Short words, whose weak forms no dictionary has. A number before a transcription is its weight.
words:
  a: (a1 | a0 | ɐ0)
  à: a1
  as: (a0 | ɐ0) (s | ʃ)
  e: (i0 | i1 | e0)
  é: ɛ1
  o: (u0 | ʊ0 | o0)
  os: (u0 | ʊ0) (s | ʃ)
  de: [dʒ ɪ0, d (ɨ0 | ɪ0 | e0)]
  da: d (a0 | ɐ0)
  do: d (u0 | ʊ0 | o0)
  que: k (ɪ0 | e0 | ɨ0)
  se: s (ɪ0 | e0 | ɨ0)
  em: (ẽ1 | ĩ0) ɲ
  com: k (õ1 | ũ0) ŋ
  por: p (u0 | o0) ɾ
  para: [p (a1 | ɐ0) ɾ ɐ0, p ɾ (a0 | ɐ0)]
  está: [(e0 | ɪ0) s t a1, ʃ t a1, 0.3 t a1]
  muito: m ũ1 j n t ʊ0
