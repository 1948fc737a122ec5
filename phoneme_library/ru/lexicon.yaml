# Short words, whose weak forms no dictionary has. A number before a transcription is its weight.
words:
  # A preposition has no stress, and takes the voicing of the next word.
  в: (v | f)
  с: (s | z)
  к: (k | ɡ)
  о: (o0 | o1)
  об: o0 b
  от: o0 t
  по: p o0
  до: d o0
  во: v o0
  со: s o0
  под: p o0 d
  над: n a0 d
  на: n (a0 | a1)
  за: z (a0 | a1)
  из: i0 z
  без: bʲ e0 z
  не: nʲ (e0 | e1)
  и: (i1 | i0 | ɨ0)

  # Spellings that mislead
  что: ʂ t (o1 | o0)
  чтобы: ʂ t (o1 | o0) b ɨ0
  конечно: k o0 nʲ e1 ʂ n o0
  все: f sʲ (e1 | o1)
  еще: "[j] e0 ɕː o1"
  ее: "[j] e0 j o1"
  сейчас: [sʲ e0 j tɕ a1 s, 0.5 ɕː a1 s]
  здравствуйте: z d r a1 s t v u0 j tʲ e0
  пожалуйста: "p o0 ʐ a1 ɫ [u0] s t o0"
