dictionary:
  package: gruut-lang-en
  symbols:
    i: iy0
    ɪ: ih0
    ɛ: eh0
    æ: ae0
    ɑ: aa0
    ɔ: ao0
    ʌ: ah0
    ʊ: uh0
    u: uw0
    ə: ax0
    ɚ: er0
    eɪ: ey0
    aɪ: ay0
    ɔɪ: oy0
    aʊ: aw0
    oʊ: ow0
    w: w
    j: y
    ɹ: r
    l: l
    m: m
    n: n
    ŋ: ng
    f: f
    v: v
    θ: th
    ð: dh
    s: s
    z: z
    ʃ: sh
    ʒ: zh
    h: hh
    p: p
    b: b
    t: t
    d: d
    k: k
    ɡ: g
    t͡ʃ: ch
    d͡ʒ: jh
numerals:
  words:
    '0': zero
    '1': one
    '2': two
    '3': three
    '4': four
    '5': five
    '6': six
    '7': seven
    '8': eight
    '9': nine
    '10': ten
    '11': eleven
    '12': twelve
    '13': thirteen
    '14': fourteen
    '15': fifteen
    '16': sixteen
    '17': seventeen
    '18': eighteen
    '19': nineteen
    '20': twenty
    '30': thirty
    '40': forty
    '50': fifty
    '60': sixty
    '70': seventy
    '80': eighty
    '90': ninety
  powers:
    '100': hundred
    '1000': thousand
    '1000000': million
    '1000000000': billion

# These override the dictionary. 1 is stressed and 0 unstressed; (a | b) is a choice, [a] optional.
words:
  hello: [hh (ax0 | eh0) l ow1]
  a: [ey1 | ax0]
  an: [(ae1 | ax0) n]
  and: ['(ae1 | ax0) n [d]']
  as: [(ae1 | ax0) z]
  at: [(ae1 | ax0) t]
  can: [k (ae1 | ax0) n]
  for: [f (ao1 r | er0)]
  from: [f r (ah1 | ax0) m]
  me: [m iy1]
  of: [(ah1 | ax0) v]
  or: [ao1 r | er0]
  that: [dh (ae1 | ax0) t]
  the: [dh (ax0 | iy0 | ah1)]
  to: [t (uw1 | ax0)]
  was: [w (ah1 | aa1 | ax0) z]
