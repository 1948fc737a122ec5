# Short words, whose weak forms no dictionary has. A number before a transcription is its weight.
words:
  der: [d eː1 ɐ0, d ɛ0 ɐ0, d ɐ0]
  die: d (iː1 | i0)
  das: d (a1 | a0 | ə0) s
  den: [d (eː1 | e0 | ə0) n, 0.3 d n]
  dem: [d (eː1 | e0 | ə0) m, 0.3 d m]
  ein: [aɪ1 n, 0.3 ə0 n]
  eine: [aɪ1 n ə0, 0.1 n ə0]
  einen: ["aɪ1 n [ə0 n]", 0.1 n ə0 n]
  einem: [aɪ1 n ə0 m, 0.5 aɪ1 m]
  und: ["(ʊ1 | ʊ0) n [t]"]
  ist: ["(ɪ1 | ɪ0) s [t]"]
  sind: ["z (ɪ1 | ɪ0) n [t]"]
  es: (ɛ1 | ə0) s
  er: (eː1 | ɛ0) ɐ0
  wir: [v (iː1 | ɪ0) ɐ0, 0.3 v ɐ0]
  sie: z (iː1 | i0)
  zu: ts (uː1 | ʊ0)
  für: f (yː1 | ʏ0) ɐ0
  vor: f (oː1 | ɔ0) ɐ0
