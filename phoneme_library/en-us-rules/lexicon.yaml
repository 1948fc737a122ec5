# Words here override the dictionary. 1 marks a stressed vowel and 0 an unstressed one;
# (a | b) is a choice and [a] is optional.
words:
  hello: hh (ax0 | eh0) l ow1

  # Short function words: the form said on its own comes first, and then the weak forms of running speech.
  a: ey1 | ax0
  am: (ae1 | ax0) m
  an: (ae1 | ax0) n
  and: (ae1 | ax0 | eh0) n [d]
  are: aa1 r | er0
  as: (ae1 | ax0) z
  at: (ae1 | ax0) t
  been: b (ih1 | iy1 | eh1) n
  but: b (ah1 | ax0) t
  can: k (ae1 | ax0 | eh0) n
  could: k (uh1 | ax0) d
  do: d (uw1 | ax0)
  does: d (ah1 | ax0) z
  for: f (ao1 r | er0)
  from: f r (ah1 | ax0) m
  had: hh ae1 d | [hh] ax0 d
  has: hh ae1 z | [hh] ax0 z
  have: hh ae1 v | ae1 v | [hh] ax0 v
  he: hh iy1 | iy0
  her: hh er1 | er0
  him: hh ih1 m | ih0 m
  his: hh ih1 z | ih0 z
  in: (ih1 | ih0) n
  is: (ih1 | ih0) z
  it: (ih1 | ih0) t
  just: jh (ah1 | ih0) s [t]
  me: m iy1
  of: (ah1 | ax0) v | ax0
  on: (aa1 | ao1) n
  or: ao1 r | er0
  our: aw1 er0 | aa1 r
  should: sh (uh1 | ax0) d
  some: s (ah1 | ax0) m
  than: dh (ae1 | ax0) n
  that: dh (ae1 | ax0) t
  the: dh (ax0 | iy0 | ah1)
  them: dh (eh1 | ax0) m
  to: t (uw1 | ax0) | dx ax0
  us: (ah1 | ax0) s
  was: w (ah1 | aa1 | ax0) z
  what: "w (ah1 | aa1) t | hh w ah1 t"
  will: w (ih1 | ax0) l
  with: w (ih1 | ih0) (th | dh)
  would: w (uh1 | ax0) d
  you: y (uw1 | ax0)
  your: y (ao1 r | uh1 r | er0)

numerals:
  words: {
    0: zero, 1: one, 2: two, 3: three, 4: four, 5: five, 6: six, 7: seven, 8: eight, 9: nine,
    10: ten, 11: eleven, 12: twelve, 13: thirteen, 14: fourteen, 15: fifteen, 16: sixteen,
    17: seventeen, 18: eighteen, 19: nineteen, 20: twenty, 30: thirty, 40: forty, 50: fifty,
    60: sixty, 70: seventy, 80: eighty, 90: ninety}
  powers: {100: hundred, 1000: thousand, 1000000: million, 1000000000: billion}

# The dictionary is in IPA. The 0 after a vowel becomes the stress that the dictionary marks.
dictionary:
  package: gruut-lang-en
  symbols: {
    i: iy0, ɪ: ih0, ɛ: eh0, æ: ae0, ɑ: aa0, ɔ: ao0, ʌ: ah0, ʊ: uh0, u: uw0, ə: ax0, ɚ: er0,
    eɪ: ey0, aɪ: ay0, ɔɪ: oy0, aʊ: aw0, oʊ: ow0,
    w: w, j: y, ɹ: r, l: l, m: m, n: n, ŋ: ng,
    f: f, v: v, θ: th, ð: dh, s: s, z: z, ʃ: sh, ʒ: zh, h: hh,
    p: p, b: b, t: t, d: d, k: k, ɡ: g, t͡ʃ: ch, d͡ʒ: jh}

# Other symbols of a CMUdict or .dic file are the phonemes of the same name.
aliases: {AH0: ax0, AH: (ah | ax0), AXR: er0, IX: ih0}
