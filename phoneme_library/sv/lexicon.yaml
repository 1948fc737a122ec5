# Words here override the dictionary. To add one, put a line like those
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
  och: (å1 | å0) [k]
  ja: j (a:1 | a1)
  nej: n e1 j
  et: e1 t  # in ettusen

  # Short words, as they are said in running speech. A number before a transcription is its weight.
  att: [(a1 | a0) t, å0]
  av: ["a:1 v", a0 v]
  de: [d (å1 | å0) m, "0.1 d e:1"]
  dem: [d (å1 | å0) m, 0.1 d e1 m]
  den: d (e1 | e0) n
  det: ["d (e:1 | e0) [t]"]
  du: "d (u:1 | u:0)"
  för: ["f (ö:1 | ö0) r"]
  har: ["h (a:1 | a0) r"]
  i: "(i:1 | i0)"
  jag: ["j (a:1 | a0) [g]"]
  med: ["m (e:1 | e0) [d]"]
  någon: ["n å:1 g å0 n", n å1 n]
  något: ["n å:1 g å0 t", n å1 t]
  några: ["n å:1 [g] r a0"]
  på: "p (å:1 | å0)"
  sedan: ["s e:1 d a0 n", s e1 n]
  ska: "s k (a:1 | a0)"
  så: "s (å:1 | å0)"
  vad: ["v (a:1 | a0) [d]"]
  var: ["v (a:1 | a0) r"]
  vi: "v (i:1 | i0)"
  är: ["ä:1 r", "e:1 | e0"]
