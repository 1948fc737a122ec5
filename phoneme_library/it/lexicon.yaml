# Short words, whose weak forms no dictionary has. A number before a transcription is its weight.
words:
  # Elision: l'acqua, dell'anno
  c': tʃ
  d': d
  l': l
  un': u0 n
  all': a0 lː
  dall': d a0 lː
  dell': d e0 lː
  nell': n e0 lː
  sull': s u0 lː
  quell': k w e0 lː
  quest': k w e0 s t

  a: (a1 | a0)
  e: (e1 | e0)
  i: (i1 | i0)
  o: (o1 | o0)
  è: ɛ1
  di: d (i1 | i0)
  il: (i1 | i0) l
  in: (i1 | i0) n
  la: l (a1 | a0)
  che: k (e1 | e0)
