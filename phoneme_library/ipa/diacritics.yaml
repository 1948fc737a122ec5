# What a mark after a symbol does to its production values. Each change is listed under the class of the parts that
# it applies to, or under `any`. A phoneme that is written out with its marks wins over these rules.
diacritics:
  # ---- Length
  ː: {note: long, tags: [long], stretch: {vowel: 2, closure: 2.6, voiced-closure: 2.4, burst: 1, voiced-burst: 1, aspiration: 1, tap: 1, any: 2.2}}
  ˑ: {note: half-long, stretch: {burst: 1, voiced-burst: 1, aspiration: 1, tap: 1, any: 1.5}}
  "\u0306": {note: "extra-short: ĕ", stretch: {any: 0.6}}
  "\u0329": {note: "syllabic: n̩", stretch: {tap: 1, any: 1.8}}
  "\u032F": {note: "not syllabic: e̯", stretch: {vowel: 0.6}, set: {vowel: {place: glide}}}

  # ---- The glottis
  ʰ:
    note: aspirated
    tags: [aspirated]
    stretch: {closure: 0.55, burst: 1.3}
    set: {burst: {aspiration_db: -28}}
    append: {voiced-burst: &murmur {class: aspiration, voice_db: -8, tilt_db: 15}, voiced-fricative: *murmur, any: {class: aspiration}}
  ʱ: {note: with a breathy release, tags: [aspirated], append: {any: *murmur}}
  ʼ: {note: ejective, append: {any: {class: closure, place: glottal, transition_states: 0}}}
  "\u0325": &voiceless
    note: "voiceless: n̥"
    set:
      voiced-closure: {voice_db: off, aspiration_db: -62}
      voiced-burst: {voice_db: off}
      voiced-fricative: {voice_db: off}
      nasal: {nasal: {level_db: -22}, aspiration_db: -32}
      any: {excitation: unvoiced, voice_db: off, aspiration_db: -28}
  "\u030A": *voiceless
  "\u032C":
    note: "voiced: s̬"
    set: {closure: {voice_db: -9, tilt_db: 22}, burst: {voice_db: -12}, fricative: {voice_db: -14, tilt_db: 8}}
  "\u0324": {note: "breathy: a̤", set: {vowel: {aspiration_db: -24, tilt_db: 8}}}
  "\u0330": {note: "creaky: a̰", set: {vowel: {voice_db: -5}}}
  "\u031A": {note: "not released: t̚", set: {burst: &unreleased {aspiration_db: -50, frication: off}, voiced-burst: *unreleased}}

  # ---- Secondary articulations
  "\u0303": {note: "nasalised: ã", tags: [nasalised], stretch: {vowel: 1.4}, set: {any: {nasality: 1}}}
  ʲ: {note: palatalised, tags: [front], stretch: {burst: 1.6, voiced-burst: 1.5}, set: {any: {palatalisation: 0.65}}}
  ˠ: &dark {note: velarised, set: {any: {velarisation: 0.6}}}
  "\u0334": *dark
  ˤ: {note: pharyngealised, shift: {any: [1.3, 0.75, 1]}}
  ʷ: {note: labialised, tags: [round], shift: {any: [0.95, 0.7, 0.92]}}
  ˞: {note: rhotic, shift: {vowel: [1, 0.95, 0.72]}}

  # ---- Finer places. `shift` has factors on F1 to F3.
  "\u031D":
    note: "raised: e̝, and the fricative trill r̝"
    shift: {vowel: [0.88, 1, 1]}
    set:
      trill: {voice_db: -9, frication: {level_db: -21, poles_hz: [2400, 3500], pole_bandwidths_hz: [1000, 4500], zeros_hz: [1050], zero_bandwidths_hz: [700]}}
  "\u031E": {note: "lowered: e̞, and the approximant β̞", shift: {vowel: [1.13, 1, 1]}, set: {voiced-fricative: {voice_db: -5, frication: off}}}
  "\u031F": {note: "advanced: u̟", shift: {any: [1, 1.12, 1.02]}}
  "\u0320": {note: "retracted: e̠", shift: {any: [1, 0.9, 0.97]}}
  "\u0308": {note: "centralised: ë", set: {vowel: {coarticulation: [0.2, 0.2]}}}
  "\u0339": {note: "more rounded: ɔ̹", shift: {any: [0.97, 0.92, 0.95]}}
  "\u031C": {note: "less rounded: ɔ̜", shift: {any: [1.03, 1.08, 1.03]}}
  "\u032A": {note: "dental: t̪", shift: {any: [1, 0.95, 1]}}
  "\u033A": {note: "apical: s̺", shift: {any: [1, 1, 0.95]}}
  "\u033B": {note: "laminal: s̻", shift: {any: [1, 1.05, 1]}}
