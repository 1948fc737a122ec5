# Short words, whose weak forms no dictionary has. A number before a transcription is its weight.
words:
  y: [i1, i0]
  de: d (e1 | e0)
  el: (e1 | e0) l
  la: l (a1 | a0)
  los: l (o1 | o0) s
  las: l (a1 | a0) s
  en: (e1 | e0) n
  que: k (e1 | e0)
  se: s (e1 | e0)
  muy: m (w i1 | u1 j)
  para: [p a1 ɾ a0, 0.1 p a0]
