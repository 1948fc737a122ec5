# docs/library.md explains every key. What is not stated here is as in en-us.
format: 3
extends: en-us
language: en-GB
description: Southern British English
credit: >-
  Vowel targets are round figures near the men of Deterding (1997), from memory, and not checked against the paper.
  The rest is general phonetic knowledge.

# espeak-ng tells "lot" from "palm" and "bath" from "trap". With the American dictionary alone, the rules have to guess.
dictionary:
  package: [espeak-ng, gruut-lang-en]
  symbols: {ɒ: oh0, ɑː: aa0, ɑ: (aa0 | oh0), ɔː: ao0, ɔ: (ao0 | oh0), ɜː: er0, ɜ: er0}

phonemes:
  oh: {like: ao, ipa: ɒ, note: lot, tags: [round, short], formants_hz: [560, 960, 2520], duration_ms: [10, 24, 400]}
  ao: {ipa: ɔː, note: "thought, north", formants_hz: [430, 760, 2550]}
  aa: {ipa: ɑː, note: "palm, start, bath", formants_hz: [670, 1120, 2500]}
  ae: {formants_hz: [780, 1520, 2460]}
  er: {ipa: ɜː, note: nurse, formants_hz: [500, 1430, 2490, 3450]}
  ow: {ipa: əʊ, note: goat, parts: {start: {formants_hz: [520, 1400, 2420]}, end: {formants_hz: [390, 1150, 2350]}}}

first_rules:
  # An r after a vowel is said only where the next word begins with one.
  linking-r: {change: [r], after: [vowel], before: [edge], to: {none: 1, ax: 0.5, r: 0.2}}
  non-rhotic: {change: [r], after: [vowel], before: [consonant], to: {none: 1, ax: 0.3}}
  r-before-vowel: {note: "the American dictionary's spelling of around", change: [er], before: [vowel], to: {ax r: 1}}
  letter: {change: [er], stress: unstressed, to: {ax: 1}}
  linked-vowel: {note: "far away, idea of", change: [ax, er, aa, ao], before: [edge], to: {same: 1, same r: 0.1}}
  glottal-t: {note: "better, bottle", change: [t], after: [vowel], before: [unstressed], to: {t: 1, q: 0.2, dx: 0.05}}

rules: {close-o: off, cot-caught: off, rounded-lot: off, non-rhotic-er: off, coda-r: off, flap: off, nasal-flap: off,
  linking-d: off}

words:
  z: z eh1 d
  been: b (iy1 | ih1) n
  from: f r (oh1 | ax0) m
  of: (oh1 | ax0) v | ax0
  "on": oh1 n
  one: w (ah1 | oh1) n
  was: w (oh1 | ax0) z
  what: w oh1 t
