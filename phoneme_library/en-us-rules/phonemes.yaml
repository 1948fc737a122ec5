# The sounds of an adult male voice, under their ARPAbet names.
# Levels are relative to a neutral vowel. A consonant's formants are its loci.
phonemes:
  # ---- Monophthongs
  iy: {ipa: i, note: heed, class: vowel, tags: [front], formants_hz: [300, 2250, 2900, 3600], bandwidths_hz: [70, 120, 220]}
  ih: {ipa: ɪ, note: hid, class: vowel, tags: [front, short], formants_hz: [430, 1900, 2600, 3600], duration_ms: [10, 35, 350]}
  eh: {ipa: ɛ, note: head, class: vowel, tags: [front, short], formants_hz: [580, 1720, 2530, 3600], duration_ms: [10, 40, 350]}
  ae: {ipa: æ, note: had, class: vowel, tags: [front], formants_hz: [680, 1680, 2450, 3550], bandwidths_hz: [120, 130, 200]}
  aa: {ipa: ɑ, note: hod, class: vowel, formants_hz: [730, 1200, 2500, 3550], bandwidths_hz: [130, 120, 180]}
  ao: {ipa: ɔ, note: hawed, class: vowel, tags: [round], formants_hz: [630, 980, 2520, 3450], bandwidths_hz: [110, 110, 170]}
  ah: {ipa: ʌ, note: hud, class: vowel, tags: [short], formants_hz: [630, 1230, 2520, 3500], duration_ms: [10, 40, 350]}
  uh: {ipa: ʊ, note: hood, class: vowel, tags: [round, short], formants_hz: [460, 1130, 2400, 3350], duration_ms: [10, 30, 250]}
  er: {ipa: ɝ, note: heard, class: vowel, formants_hz: [470, 1350, 1700, 3300], bandwidths_hz: [90, 110, 130]}
  ax:
    ipa: ə
    note: the first vowel of about, which takes its colour from its neighbours
    class: vowel
    formants_hz: [480, 1450, 2500, 3500]
    voice_db: -3
    coarticulation: [0.2, 0.2]
    duration_ms: [10, 20, 350]
  oa: {ipa: o, note: "the close allophone of ao before r: four", class: vowel, tags: [round], formants_hz: [480, 820, 2350, 3300]}

  # ---- Diphthongs have two targets; the glide between them is a transition.
  ey:
    ipa: eɪ
    note: hayed
    class: vowel
    tags: [front]
    duration_ms: [10, 35, 450]
    parts:
      start: {formants_hz: [480, 1950, 2600, 3600]}
      end: {formants_hz: [350, 2200, 2750, 3600], voice_db: -2}
  ay:
    ipa: aɪ
    note: hide
    class: vowel
    duration_ms: [10, 40, 450]
    parts:
      start: {formants_hz: [710, 1250, 2480, 3500], bandwidths_hz: [120, 120, 180]}
      end: {formants_hz: [500, 1820, 2500, 3550], voice_db: -3}
  oy:
    ipa: ɔɪ
    note: hoyed
    class: vowel
    tags: [round]
    duration_ms: [10, 35, 450]
    parts:
      start: {formants_hz: [520, 880, 2450, 3350]}
      end: {formants_hz: [420, 1850, 2500, 3500], voice_db: -2}
  aw:
    ipa: aʊ
    note: how'd
    class: vowel
    duration_ms: [10, 40, 450]
    parts:
      start: {formants_hz: [710, 1500, 2450, 3500], bandwidths_hz: [120, 130, 200]}
      end: {formants_hz: [580, 1050, 2450, 3400], voice_db: -3}
  ow:
    ipa: oʊ
    note: hoed
    class: vowel
    tags: [round]
    duration_ms: [10, 35, 450]
    parts:
      start: {formants_hz: [550, 1120, 2420, 3350]}
      end: {formants_hz: [430, 880, 2400, 3300], voice_db: -3}
  uw:
    ipa: u
    note: who'd
    class: vowel
    tags: [round]
    duration_ms: [10, 35, 450]
    parts:
      start: {formants_hz: [350, 1300, 2280, 3300], coarticulation: [0.3, 0.05]}
      end: {formants_hz: [330, 1000, 2280, 3300], voice_db: -2}
  ux:
    ipa: ʉ
    note: "the fronted uw of many speakers after the tongue tip: two"
    class: vowel
    tags: [round]
    duration_ms: [10, 35, 450]
    parts:
      start: {formants_hz: [330, 1800, 2350, 3300]}
      end: {formants_hz: [320, 1450, 2250, 3300], voice_db: -2}

  # ---- Approximants
  w: {ipa: w, note: we, class: approximant, tags: [consonant, round], formants_hz: [320, 650, 2250, 3300], voice_db: -6}
  y: {ipa: j, note: you, class: approximant, tags: [consonant, front], formants_hz: [270, 2150, 3000, 3600], bandwidths_hz: [70, 150, 250]}
  r: {ipa: ɹ, note: red, class: approximant, tags: [consonant], formants_hz: [360, 1080, 1480, 3200]}
  rx: {ipa: ɹ, note: "r after a vowel: car", class: approximant, formants_hz: [480, 1230, 1700, 3250], voice_db: -2}
  l: {ipa: l, note: let, class: approximant, tags: [consonant], place: alveolar, formants_hz: [350, 1080, 2800, 3500], voice_db: -6}
  lx: {ipa: ɫ, note: "dark l: tell", class: approximant, formants_hz: [470, 880, 2700, 3400], voice_db: -3}
  dx:
    ipa: ɾ
    note: "the flap: city"
    class: approximant
    place: alveolar
    formants_hz: [330, 1650, 2600, 3600]
    voice_db: -10
    coarticulation: [0.2, 0.2]
    transition_states: 1
    duration_ms: [10, 15, 40]

  # ---- Nasals. The closed mouth is a side branch: the shorter it is, the higher the first zero.
  m:
    ipa: m
    note: me
    class: nasal
    tags: [consonant]
    place: labial
    formants_hz: [400, 1050, 2200]
    nasal:
      level_db: -7
      poles_hz: [270, 1000, 1350, 2200, 3200, 4300]
      pole_bandwidths_hz: [90, 300, 350, 300, 400, 500]
      zeros_hz: [850, 3700]
      zero_bandwidths_hz: [350, 1200]
  n:
    ipa: n
    note: knee
    class: nasal
    tags: [consonant]
    place: alveolar
    formants_hz: [400, 1550, 2600]
    nasal:
      level_db: -7
      poles_hz: [270, 1000, 1500, 2450, 3300, 4300]
      pole_bandwidths_hz: [90, 400, 350, 300, 400, 500]
      zeros_hz: [1050, 3900]
      zero_bandwidths_hz: [600, 1200]
  ng:
    ipa: ŋ
    note: sing
    class: nasal
    tags: [consonant]
    place: velar
    formants_hz: [380, 2000, 2500]
    nasal:
      level_db: -7
      poles_hz: [270, 1050, 2000, 2650, 3400, 4300]
      pole_bandwidths_hz: [90, 400, 350, 350, 450, 500]
      zeros_hz: [1300, 3700]
      zero_bandwidths_hz: [900, 1200]

  # ---- Fricatives. The poles belong to the cavity in front of the constriction.
  f:
    ipa: f
    note: fee
    class: fricative
    tags: [consonant]
    place: labial
    formants_hz: [340, 1100, 2150]
    frication: {level_db: -32, poles_hz: [1500, 7000], pole_bandwidths_hz: [1500, 5000], zeros_hz: [1300], zero_bandwidths_hz: [2200]}
  v:
    ipa: v
    note: vee
    class: voiced-fricative
    tags: [consonant]
    place: labial
    formants_hz: [260, 1100, 2150]
    frication: {level_db: -35, poles_hz: [1500, 7000], pole_bandwidths_hz: [1500, 5000], zeros_hz: [1300], zero_bandwidths_hz: [2200]}
  th:
    ipa: θ
    note: thin
    class: fricative
    tags: [consonant]
    place: dental
    formants_hz: [320, 1400, 2550]
    frication: {level_db: -31, poles_hz: [1800, 7200], pole_bandwidths_hz: [1800, 4000], zeros_hz: [1500], zero_bandwidths_hz: [2200]}
  dh:
    ipa: ð
    note: then
    class: voiced-fricative
    tags: [consonant]
    place: dental
    formants_hz: [270, 1450, 2550]
    duration_ms: [10, 20, 150]
    frication: {level_db: -34, poles_hz: [1800, 7200], pole_bandwidths_hz: [1800, 4000], zeros_hz: [1500], zero_bandwidths_hz: [2200]}
  s:
    ipa: s
    note: see
    class: fricative
    tags: [consonant]
    place: alveolar
    formants_hz: [320, 1550, 2600]
    frication: {level_db: -17, poles_hz: [4600, 6800], pole_bandwidths_hz: [1000, 2200], zeros_hz: [2000], zero_bandwidths_hz: [1800]}
  z:
    ipa: z
    note: zoo
    class: voiced-fricative
    tags: [consonant]
    place: alveolar
    formants_hz: [250, 1550, 2600]
    frication: {level_db: -20, poles_hz: [4600, 6800], pole_bandwidths_hz: [1000, 2200], zeros_hz: [2000], zero_bandwidths_hz: [1800]}
  sh:
    ipa: ʃ
    note: she
    class: fricative
    tags: [consonant]
    place: postalveolar
    formants_hz: [300, 1840, 2650]
    frication: {level_db: -10, poles_hz: [2700, 4400], pole_bandwidths_hz: [700, 2200], zeros_hz: [900], zero_bandwidths_hz: [900]}
  zh:
    ipa: ʒ
    note: measure
    class: voiced-fricative
    tags: [consonant]
    place: postalveolar
    formants_hz: [250, 1840, 2650]
    frication: {level_db: -15, poles_hz: [2700, 4400], pole_bandwidths_hz: [700, 2200], zeros_hz: [900], zero_bandwidths_hz: [900]}
  hh:
    ipa: h
    note: he; a voiceless start of the next vowel
    class: aspiration
    tags: [consonant]
    place: glottal
    formants_hz: [500, 1500, 2500]
    coarticulation: [0.05, 0.8]
    transition_states: 1
    duration_ms: [10, 40, 200]

  # ---- Stops. Bursts are diffuse and falling at the lips, rising at the ridge, compact at the velum.
  p:
    ipa: p
    note: pea
    tags: [consonant, stop]
    place: labial
    formants_hz: [350, 1000, 2150]
    parts:
      closure: {class: closure}
      burst:
        class: burst
        frication: {level_db: -24, poles_hz: [900, 4500], pole_bandwidths_hz: [1400, 5000], zeros_hz: [1600], zero_bandwidths_hz: [3000]}
      aspiration: {class: aspiration}
  b:
    ipa: b
    note: bee
    tags: [consonant, stop]
    place: labial
    formants_hz: [220, 1000, 2150]
    parts:
      closure: {class: voiced-closure}
      burst:
        class: burst
        voice_db: -12
        duration_ms: [10, 10, 30]
        frication: {level_db: -25, poles_hz: [900, 4500], pole_bandwidths_hz: [1400, 5000], zeros_hz: [1600], zero_bandwidths_hz: [3000]}
  t:
    ipa: t
    note: tea
    tags: [consonant, stop]
    place: alveolar
    formants_hz: [350, 1700, 2650]
    parts:
      closure: {class: closure}
      burst:
        class: burst
        duration_ms: [10, 25, 80]
        frication: {level_db: -17, poles_hz: [3700, 5800], pole_bandwidths_hz: [1400, 3000], zeros_hz: [1400], zero_bandwidths_hz: [2200]}
      aspiration:
        class: aspiration
        frication: {level_db: -24, poles_hz: [3700, 5800], pole_bandwidths_hz: [1400, 3000], zeros_hz: [1400], zero_bandwidths_hz: [2200]}
  d:
    ipa: d
    note: dee
    tags: [consonant, stop]
    place: alveolar
    formants_hz: [220, 1700, 2650]
    parts:
      closure: {class: voiced-closure}
      burst:
        class: burst
        voice_db: -14
        duration_ms: [10, 15, 40]
        frication: {level_db: -20, poles_hz: [3400, 5500], pole_bandwidths_hz: [1500, 3000], zeros_hz: [1400], zero_bandwidths_hz: [2200]}
  k:
    ipa: k
    note: coo
    tags: [consonant, stop]
    place: velar
    formants_hz: [300, 1700, 2250]
    parts:
      closure: {class: closure, coarticulation: [0.35, 0.35]}
      burst:
        class: burst
        frication: {level_db: -20, poles_hz: [1600, 4200], pole_bandwidths_hz: [450, 1500], zeros_hz: [2900], zero_bandwidths_hz: [2000]}
      aspiration: {class: aspiration}
  g:
    ipa: ɡ
    note: goo
    tags: [consonant, stop]
    place: velar
    formants_hz: [220, 1700, 2250]
    parts:
      closure: {class: voiced-closure, coarticulation: [0.35, 0.35]}
      burst:
        class: burst
        voice_db: -16
        frication: {level_db: -21, poles_hz: [1600, 4200], pole_bandwidths_hz: [450, 1500], zeros_hz: [2900], zero_bandwidths_hz: [2000]}
  kj:
    ipa: kʲ
    note: "the fronted release of k: key"
    class: burst
    place: velar
    formants_hz: [300, 2150, 2850]
    frication: {level_db: -19, poles_hz: [2600, 4200], pole_bandwidths_hz: [700, 2000], zeros_hz: [1200], zero_bandwidths_hz: [1500]}
  gj:
    ipa: ɡʲ
    note: "the fronted release of g: geese"
    class: burst
    place: velar
    formants_hz: [220, 2150, 2850]
    voice_db: -16
    frication: {level_db: -21, poles_hz: [2600, 4200], pole_bandwidths_hz: [700, 2000], zeros_hz: [1200], zero_bandwidths_hz: [1500]}
  q:
    ipa: ʔ
    note: a glottal stop, or the creak that stands for one
    class: voiced-closure
    place: glottal
    formants_hz: [500, 1500, 2500]
    bandwidths_hz: [150, 150, 200]
    voice_db: -14
    tilt_db: 0
    coarticulation: [0.45, 0.45]
    transition_states: 0
    duration_ms: [10, 25, 100]

  # ---- Affricates
  ch:
    ipa: tʃ
    note: cheap
    tags: [consonant, stop]
    place: postalveolar
    formants_hz: [320, 1850, 2700]
    parts:
      closure: {class: closure}
      release:
        class: fricative
        duration_ms: [10, 45, 220]
        frication: {level_db: -12, poles_hz: [2800, 4500], pole_bandwidths_hz: [800, 2200], zeros_hz: [900], zero_bandwidths_hz: [900]}
  jh:
    ipa: dʒ
    note: jeep
    tags: [consonant, stop]
    place: postalveolar
    formants_hz: [240, 1850, 2700]
    parts:
      closure: {class: voiced-closure}
      release:
        class: voiced-fricative
        voice_db: -18
        duration_ms: [10, 25, 140]
        frication: {level_db: -15, poles_hz: [2800, 4500], pole_bandwidths_hz: [800, 2200], zeros_hz: [900], zero_bandwidths_hz: [900]}

  # ---- Pauses. The recording's own noise is added to every prototype, so silence needs no source.
  sil: {note: silence, class: silence}
  click:
    note: a lip smack or a knock
    class: noise
    duration_ms: [20, 50, 120]
    frication: {level_db: -32, poles_hz: [1200, 4500], pole_bandwidths_hz: [2500, 5000], zeros_hz: [1800], zero_bandwidths_hz: [3500]}
  breath: {note: breathing, class: noise, aspiration_db: -38, bandwidths_hz: [500, 400, 500], spread_db: 5}
  murmur: {note: "distant voices, or the room's echo", class: noise, voice_db: -36, bandwidths_hz: [500, 700, 800], spread_db: 5}
  clatter:
    note: dishes, keys or running water
    class: loud-noise
    frication: {level_db: -18, poles_hz: [2000, 5000], pole_bandwidths_hz: [3000, 5000], zeros_hz: [1500], zero_bandwidths_hz: [3500]}
  clink:
    note: glass or metal that rings, or a beep
    class: loud-noise
    frication: {level_db: -22, poles_hz: [2400, 4800], pole_bandwidths_hz: [500, 900], zeros_hz: [600], zero_bandwidths_hz: [1200]}
  thud:
    note: a door, a step, or something set down
    class: loud-noise
    frication: {level_db: -14, poles_hz: [250, 3000], pole_bandwidths_hz: [700, 6000], zeros_hz: [2000], zero_bandwidths_hz: [4000]}
  din:
    note: an animal, a machine or a chime, as loud as the speaker
    class: loud-noise
    frication: {level_db: -8, poles_hz: [900, 2800], pole_bandwidths_hz: [1200, 3000], zeros_hz: [5000], zero_bandwidths_hz: [7000]}
