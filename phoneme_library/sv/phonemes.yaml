# The sounds of an adult male voice. Vowels are named by their letter, with a colon if long; where Swedish
# spelling has no letter for a consonant, by its usual letters (sj, tj, ng, rs).
# Levels are relative to a neutral vowel. A consonant's formants are its loci.
phonemes:
  # ---- Long vowels. The mid ones glide toward the centre; the close ones tighten.
  "a:": {ipa: ɑː, note: mat, class: vowel, tags: [long, round], formants_hz: [590, 900, 2600, 3300], duration_ms: [30, 110, 450]}
  "i:": {ipa: iː, note: vit, class: vowel, tags: [long, front], formants_hz: [310, 2000, 2900, 3500], duration_ms: [30, 110, 450], voice_db: -2}
  "y:": {ipa: yː, note: syl, class: vowel, tags: [long, front, round], formants_hz: [300, 1930, 2650, 3250], duration_ms: [30, 110, 450], voice_db: -2}
  "u:": {ipa: ʉː, note: hus, class: vowel, tags: [long, round], formants_hz: [335, 1560, 2280, 3200], duration_ms: [30, 110, 450], voice_db: -2}
  "o:": {ipa: uː, note: bok, class: vowel, tags: [long, round], formants_hz: [340, 690, 2450, 3250], duration_ms: [30, 110, 450], voice_db: -3}
  "å:": {ipa: oː, note: mål, class: vowel, tags: [long, round], formants_hz: [410, 690, 2550, 3250], duration_ms: [30, 110, 450]}
  "ä:": {ipa: ɛː, note: häl, class: vowel, tags: [long, front], formants_hz: [640, 1640, 2480, 3550], duration_ms: [30, 110, 450]}
  "ö:": {ipa: øː, note: söt, class: vowel, tags: [long, front, round], formants_hz: [530, 1380, 2320, 3300], duration_ms: [30, 110, 450]}
  "æ:": {ipa: æː, note: "ä: before r: här", class: vowel, tags: [long, front], formants_hz: [730, 1430, 2470, 3550], duration_ms: [30, 110, 450]}
  "œ:": {ipa: œː, note: "ö: before r: för", class: vowel, tags: [long, round], formants_hz: [545, 1100, 2430, 3300], duration_ms: [30, 110, 450]}
  "e:":
    ipa: eː
    note: hel
    class: vowel
    tags: [long, front]
    parts:
      start: {formants_hz: [350, 2230, 2700, 3550], duration_ms: [20, 80, 400]}
      end: {formants_hz: [430, 1950, 2550, 3550], duration_ms: [10, 25, 250], voice_db: -2}

  # ---- Short vowels
  a: {ipa: a, note: matt, class: vowel, tags: [short], formants_hz: [700, 1200, 2560, 3550]}
  e: {ipa: ɛ, note: "hett, and short ä: häll", class: vowel, tags: [short, front], formants_hz: [560, 1730, 2500, 3550]}
  i: {ipa: ɪ, note: vitt, class: vowel, tags: [short, front], formants_hz: [330, 2250, 2750, 3550]}
  y: {ipa: ʏ, note: syll, class: vowel, tags: [short, front, round], formants_hz: [340, 2020, 2430, 3300]}
  u: {ipa: ɵ, note: hund, class: vowel, tags: [short, round], formants_hz: [390, 1130, 2420, 3250]}
  o: {ipa: ʊ, note: bott, class: vowel, tags: [short, round], formants_hz: [380, 750, 2550, 3250]}
  å: {ipa: ɔ, note: "åtta, noll", class: vowel, tags: [short, round], formants_hz: [460, 790, 2600, 3300]}
  ö: {ipa: œ, note: sött, class: vowel, tags: [short, front, round], formants_hz: [505, 1380, 2390, 3300]}
  æ: {ipa: æ, note: "e before r: herr", class: vowel, tags: [short, front], formants_hz: [700, 1490, 2500, 3550]}
  œ: {ipa: ɵ̞, note: "ö before r: förr", class: vowel, tags: [short, round], formants_hz: [500, 1160, 2450, 3300]}

  # ---- Approximants, and the many forms of r
  j: {ipa: j, note: jord, class: approximant, tags: [consonant, front], formants_hz: [260, 2200, 2850, 3600]}
  l: {ipa: l, note: "lov; always clear", class: approximant, tags: [consonant], place: dental, formants_hz: [330, 1450, 2650, 3500], voice_db: -6, coarticulation: [0.15, 0.15], duration_ms: [10, 55, 300]}
  rl: {ipa: ɭ, note: pärla, class: approximant, tags: [consonant, retroflex], place: retroflex, formants_hz: [340, 1350, 2150, 3000], voice_db: -6, duration_ms: [10, 55, 300]}
  r: {ipa: ɹ, note: rov, class: approximant, tags: [consonant], place: retroflex, formants_hz: [400, 1350, 2050, 3100], voice_db: -6, coarticulation: [0.2, 0.2]}
  rr:
    ipa: ɾ
    note: the tapped r
    class: approximant
    place: alveolar
    formants_hz: [370, 1450, 2250, 3200]
    voice_db: -10
    coarticulation: [0.2, 0.2]
    transition_states: 1
    duration_ms: [10, 15, 80]

  # ---- Nasals
  m:
    ipa: m
    note: mod
    class: nasal
    tags: [consonant]
    place: labial
    formants_hz: [400, 1050, 2200]
    nasal:
      level_db: -2
      poles_hz: [270, 1000, 1350, 2200, 3400, 4300]
      pole_bandwidths_hz: [170, 380, 420, 330, 550, 900]
      zeros_hz: [850, 3700]
      zero_bandwidths_hz: [350, 900]
  n:
    ipa: n
    note: nod
    class: nasal
    tags: [consonant]
    place: dental
    formants_hz: [400, 1550, 2600]
    nasal:
      level_db: -2
      poles_hz: [265, 1000, 1550, 2450, 3600, 4300]
      pole_bandwidths_hz: [170, 380, 420, 330, 550, 900]
      zeros_hz: [1020, 3700]
      zero_bandwidths_hz: [550, 900]
  rn:
    ipa: ɳ
    note: barn
    class: nasal
    tags: [consonant, retroflex]
    place: retroflex
    formants_hz: [400, 1500, 2100]
    nasal:
      level_db: -2
      poles_hz: [265, 1000, 1500, 2100, 3200, 4200]
      pole_bandwidths_hz: [170, 380, 420, 330, 550, 900]
      zeros_hz: [1150, 3700]
      zero_bandwidths_hz: [550, 900]
  ng:
    ipa: ŋ
    note: lång
    class: nasal
    tags: [consonant]
    place: velar
    formants_hz: [380, 2000, 2450]
    nasal:
      level_db: -2
      poles_hz: [270, 1050, 2000, 2650, 3500, 4300]
      pole_bandwidths_hz: [170, 380, 420, 330, 550, 900]
      zeros_hz: [1300, 3700]
      zero_bandwidths_hz: [900, 1000]

  # ---- Fricatives. Swedish has no voiced sibilants.
  f:
    ipa: f
    note: fot
    class: fricative
    tags: [consonant]
    place: labial
    formants_hz: [340, 1100, 2150]
    frication: {level_db: -34, poles_hz: [1500, 7000], pole_bandwidths_hz: [1500, 5000], zeros_hz: [1300], zero_bandwidths_hz: [2200]}
  v:
    ipa: v
    note: våt
    class: voiced-fricative
    tags: [consonant]
    place: labial
    formants_hz: [270, 1100, 2150]
    frication: {level_db: -40, poles_hz: [1500, 7000], pole_bandwidths_hz: [1500, 5000], zeros_hz: [1300], zero_bandwidths_hz: [2200]}
  s:
    ipa: s
    note: sot
    class: fricative
    tags: [consonant]
    place: dental
    formants_hz: [340, 1500, 2600]
    frication: {level_db: -22, poles_hz: [4700, 6500], pole_bandwidths_hz: [1300, 2700], zeros_hz: [2250], zero_bandwidths_hz: [2800]}
  rs:
    ipa: ʂ
    note: "fors, and the front form of sj"
    class: fricative
    tags: [consonant, retroflex]
    place: retroflex
    formants_hz: [340, 1600, 2150]
    frication: {level_db: -16, poles_hz: [2350, 4000], pole_bandwidths_hz: [700, 2200], zeros_hz: [900], zero_bandwidths_hz: [900]}
  tj:
    ipa: ɕ
    note: kjol
    class: fricative
    tags: [consonant]
    place: palatal
    formants_hz: [290, 2100, 2850]
    frication: {level_db: -16, poles_hz: [3050, 4600], pole_bandwidths_hz: [800, 2200], zeros_hz: [1200], zero_bandwidths_hz: [1100]}
  sj:
    ipa: ɧ
    note: "sjok: velar friction through rounded lips"
    class: fricative
    tags: [consonant]
    place: velar
    formants_hz: [330, 1150, 2300]
    frication: {level_db: -24, poles_hz: [1100, 3800], pole_bandwidths_hz: [500, 3000], zeros_hz: [2000], zero_bandwidths_hz: [2500]}
  h:
    ipa: h
    note: hot
    class: aspiration
    tags: [consonant]
    place: glottal
    formants_hz: [500, 1500, 2500]
    aspiration_db: -30
    coarticulation: [0.05, 0.8]
    transition_states: 1
    duration_ms: [10, 40, 200]

  # ---- Stops.
  p:
    ipa: p
    note: pol
    tags: [consonant, stop]
    place: labial
    formants_hz: [340, 1000, 2150]
    parts:
      closure: {class: closure, duration_ms: [10, 40, 250]}
      burst:
        class: burst
        frication: {level_db: -28, poles_hz: [900, 4500], pole_bandwidths_hz: [1400, 5000], zeros_hz: [1600], zero_bandwidths_hz: [3000]}
      aspiration: {class: aspiration}
  b:
    ipa: b
    note: bok
    tags: [consonant, stop]
    place: labial
    formants_hz: [220, 1000, 2150]
    parts:
      closure: {class: voiced-closure}
      burst:
        class: burst
        voice_db: -14
        frication: {level_db: -33, poles_hz: [900, 4500], pole_bandwidths_hz: [1400, 5000], zeros_hz: [1600], zero_bandwidths_hz: [3000]}
  t:
    ipa: t
    note: tok
    tags: [consonant, stop]
    place: dental
    formants_hz: [340, 1600, 2600]
    parts:
      closure: {class: closure, duration_ms: [10, 40, 250]}
      burst:
        class: burst
        frication: {level_db: -26, poles_hz: [3700, 6000], pole_bandwidths_hz: [1800, 3200], zeros_hz: [1400], zero_bandwidths_hz: [2200]}
      aspiration: {class: aspiration}
  d:
    ipa: d
    note: dop
    tags: [consonant, stop]
    place: dental
    formants_hz: [220, 1600, 2600]
    parts:
      closure: {class: voiced-closure}
      burst:
        class: burst
        voice_db: -14
        frication: {level_db: -30, poles_hz: [3700, 6000], pole_bandwidths_hz: [1800, 3200], zeros_hz: [1400], zero_bandwidths_hz: [2200]}
  rt:
    ipa: ʈ
    note: kort
    tags: [consonant, stop, retroflex]
    place: retroflex
    formants_hz: [340, 1550, 2000]
    parts:
      closure: {class: closure, duration_ms: [10, 40, 250]}
      burst:
        class: burst
        frication: {level_db: -24, poles_hz: [2600, 4200], pole_bandwidths_hz: [1000, 2500], zeros_hz: [1000], zero_bandwidths_hz: [1500]}
      aspiration: {class: aspiration}
  rd:
    ipa: ɖ
    note: bord
    tags: [consonant, stop, retroflex]
    place: retroflex
    formants_hz: [220, 1550, 2000]
    parts:
      closure: {class: voiced-closure}
      burst:
        class: burst
        voice_db: -14
        frication: {level_db: -28, poles_hz: [2600, 4200], pole_bandwidths_hz: [1000, 2500], zeros_hz: [1000], zero_bandwidths_hz: [1500]}
  k:
    ipa: k
    note: kon
    tags: [consonant, stop]
    place: velar
    formants_hz: [340, 1650, 2250]
    parts:
      closure: {class: closure, duration_ms: [10, 40, 250]}
      burst:
        class: burst
        frication: {level_db: -27, poles_hz: [1600, 4200], pole_bandwidths_hz: [500, 1600], zeros_hz: [2900], zero_bandwidths_hz: [2000]}
      aspiration: {class: aspiration}
  g:
    ipa: ɡ
    note: god
    tags: [consonant, stop]
    place: velar
    formants_hz: [220, 1650, 2250]
    parts:
      closure: {class: voiced-closure}
      burst:
        class: burst
        voice_db: -14
        frication: {level_db: -28, poles_hz: [1600, 4200], pole_bandwidths_hz: [500, 1600], zeros_hz: [2900], zero_bandwidths_hz: [2000]}
  kj:
    ipa: kʲ
    note: "the fronted release of k: kille"
    class: burst
    place: palatal
    formants_hz: [300, 2150, 2850]
    frication: {level_db: -25, poles_hz: [2600, 4200], pole_bandwidths_hz: [700, 2000], zeros_hz: [1200], zero_bandwidths_hz: [1500]}
  hold: {note: the silent middle of a long closure, class: silence, transition_states: 0, duration_ms: [30, 120, 350]}
  q:
    ipa: ʔ
    note: a glottal onset
    class: voiced-closure
    place: glottal
    formants_hz: [500, 1500, 2500]
    bandwidths_hz: [200, 280, 320]
    voice_db: -18
    tilt_db: 0
    coarticulation: [0.4, 0.55]
    transition_states: 0
    duration_ms: [10, 25, 100]

  # ---- Pauses. The recording's own noise is added to every prototype, so silence needs no source.
  sil: {note: silence, class: silence}
  click:
    note: a lip smack or a knock
    class: noise
    duration_ms: [20, 65, 120]
    frication: {level_db: -44, poles_hz: [1200, 4500], pole_bandwidths_hz: [2500, 5000], zeros_hz: [1800], zero_bandwidths_hz: [3500]}
  breath: {note: breathing, class: noise, aspiration_db: -45, bandwidths_hz: [500, 400, 500]}
  murmur: {note: "distant voices, or the room's echo", class: noise, voice_db: -34, bandwidths_hz: [500, 700, 800]}
