# Words here override the dictionary, which is the `sv` extra. To add one, put a line like those
# below in a YAML file and pass it with --lexicon. Write the sounds, not the letters:
#   - a colon marks a long vowel, and 1 or 0 after a vowel marks it stressed or unstressed;
#   - o is the vowel of "bok" and "bott"; å is that of "mål" and "noll";
#   - r joins a following t, d, n, l or s into rt, rd, rn, rl or rs;
#   - (a | b) is a choice, and [a] is optional.
# For example:  stjärna: sj ä:1 rn a0
words:
  noll: n å1 l
  ett: e1 t
  en: e1 n
  två: t v å:1
  tre: t r e:1
  fyra: f y:1 r a0
  fem: f e1 m
  sex: s e1 k s
  sju: sj u:1
  åtta: å1 t a0
  nio: n i:1 (o0 | e0)
  tio: t i:1 (o0 | e0)
  elva: e1 l v a0
  tolv: t å1 l v
  tretton: t r e1 t å0 n
  fjorton: f j (o:1 | o1) rt å0 n
  femton: f e1 m t å0 n
  sexton: s e1 k s t å0 n
  sjutton: sj u1 t å0 n
  arton: a:1 rt å0 n
  nitton: n i1 t å0 n
  tjugo: tj u:1 g (o0 | e0 | i0)
  trettio: t r e1 t i0 [o0]
  fyrtio: f ö1 rt i0 [o0]
  femtio: f e1 m t i0 [o0]
  sextio: s e1 k s t i0 [o0]
  sjuttio: sj u1 t i0 [o0]
  åttio: å1 t i0 [o0]
  nittio: n i1 t i0 [o0]
  hundra: h u1 n d r a0
  tusen: t u:1 s e0 n
  och: å1 [k]
  ja: j (a:1 | a1)
  nej: n e1 j

numerals:
  words: {
    0: noll, 1: ett, 2: två, 3: tre, 4: fyra, 5: fem, 6: sex, 7: sju, 8: åtta, 9: nio,
    10: tio, 11: elva, 12: tolv, 13: tretton, 14: fjorton, 15: femton, 16: sexton,
    17: sjutton, 18: arton, 19: nitton, 20: tjugo, 30: trettio, 40: fyrtio, 50: femtio,
    60: sextio, 70: sjuttio, 80: åttio, 90: nittio}
  powers: {100: hundra, 1000: tusen}

# The dictionary is in IPA. The 0 after a vowel becomes the stress that the dictionary marks.
dictionary:
  package: gruut-lang-sv
  symbols: {
    ɑː: "a:0", eː: "e:0", iː: "i:0", yː: "y:0", ʉː: "u:0", uː: "o:0", oː: "å:0", ɛː: "ä:0", øː: "ö:0",
    a: a0, ɛ: e0, ɪ: i0, ʏ: y0, ɵ: u0, ʊ: o0, ɔ: å0, œ: ö0,
    j: j, l: l, r: r, m: m, n: n, ŋ: ng, f: f, v: v, s: s, ɕ: tj, ɧ: sj, h: h,
    p: p, b: b, t: t, d: d, k: k, ɡ: g, ʈ: rt, ɖ: rd, ɳ: rn, ɭ: rl, ʂ: rs}
