# Short words, whose weak forms no dictionary has. A number before a transcription is its weight.
words:
  een: [eː1 n, ə0 n]
  één: eː1 n
  eén: eː1 n
  het: [ɦ ɛ1 t, "[ɦ] ə0 t"]
  "'t": ə0 t
  de: d ə0
  te: t ə0
  ze: z ə0
  we: ʋ ə0
  je: j ə0
  me: m ə0
  er: [ɛ1 r, "[d] ə0 r"]
  en: (ɛ1 | ɛ0) n
  mijn: [m ɛɪ1 n, 0.5 m ə0 n]
  zijn: [z ɛɪ1 n, 0.5 z ə0 n]
  niet: [n i1 t, 0.3 n i1]
  dat: [d (ɑ1 | ɑ0) t, 0.3 d ɑ0]
  ik: (ɪ1 | ɪ0) k
  is: (ɪ1 | ɪ0) s
