# A few common sounds of an adult male voice. Change them, delete them and add your own.
# Levels are relative to a neutral vowel. A consonant's formants are its loci.
phonemes:
  # ---- Vowels. The neutral one is here as an example.
  ə: {class: vowel, formants_hz: [500, 1500, 2500, 3500]}

  # ---- Approximants
  j: {ipa: j, class: approximant, tags: [consonant, front], formants_hz: [260, 2200, 2850, 3600]}
  w: {ipa: w, class: approximant, tags: [consonant, round], formants_hz: [320, 650, 2250, 3300], voice_db: -6}
  l: {ipa: l, class: approximant, tags: [consonant], place: dental, formants_hz: [330, 1450, 2650, 3500], voice_db: -6, coarticulation: [0.15, 0.15], duration_ms: [10, 55, 300]}
  r:
    ipa: ɾ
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
  ng:
    ipa: ŋ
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

  # ---- Fricatives
  f:
    ipa: f
    class: fricative
    tags: [consonant]
    place: labial
    formants_hz: [340, 1100, 2150]
    frication: {level_db: -34, poles_hz: [1500, 7000], pole_bandwidths_hz: [1500, 5000], zeros_hz: [1300], zero_bandwidths_hz: [2200]}
  v:
    ipa: v
    class: voiced-fricative
    tags: [consonant]
    place: labial
    formants_hz: [270, 1100, 2150]
    frication: {level_db: -40, poles_hz: [1500, 7000], pole_bandwidths_hz: [1500, 5000], zeros_hz: [1300], zero_bandwidths_hz: [2200]}
  s:
    ipa: s
    class: fricative
    tags: [consonant]
    place: dental
    formants_hz: [340, 1500, 2600]
    frication: {level_db: -22, poles_hz: [4700, 6500], pole_bandwidths_hz: [1300, 2700], zeros_hz: [2250], zero_bandwidths_hz: [2800]}
  sh:
    ipa: ʃ
    class: fricative
    tags: [consonant]
    place: postalveolar
    formants_hz: [300, 1840, 2650]
    frication: {level_db: -10, poles_hz: [2700, 4400], pole_bandwidths_hz: [700, 2200], zeros_hz: [900], zero_bandwidths_hz: [900]}
  h:
    ipa: h
    class: aspiration
    tags: [consonant]
    place: glottal
    formants_hz: [500, 1500, 2500]
    aspiration_db: -30
    coarticulation: [0.05, 0.8]
    transition_states: 1
    duration_ms: [10, 40, 200]

  # ---- Stops. For an aspirated one, add the part `aspiration: {class: aspiration}`.
  p:
    ipa: p
    tags: [consonant, stop]
    place: labial
    formants_hz: [340, 1000, 2150]
    parts:
      closure: {class: closure, duration_ms: [10, 40, 250]}
      burst:
        class: burst
        frication: {level_db: -28, poles_hz: [900, 4500], pole_bandwidths_hz: [1400, 5000], zeros_hz: [1600], zero_bandwidths_hz: [3000]}
  b:
    ipa: b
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
    tags: [consonant, stop]
    place: dental
    formants_hz: [340, 1600, 2600]
    parts:
      closure: {class: closure, duration_ms: [10, 40, 250]}
      burst:
        class: burst
        frication: {level_db: -26, poles_hz: [3700, 6000], pole_bandwidths_hz: [1800, 3200], zeros_hz: [1400], zero_bandwidths_hz: [2200]}
  d:
    ipa: d
    tags: [consonant, stop]
    place: dental
    formants_hz: [220, 1600, 2600]
    parts:
      closure: {class: voiced-closure}
      burst:
        class: burst
        voice_db: -14
        frication: {level_db: -30, poles_hz: [3700, 6000], pole_bandwidths_hz: [1800, 3200], zeros_hz: [1400], zero_bandwidths_hz: [2200]}
  k:
    ipa: k
    tags: [consonant, stop]
    place: velar
    formants_hz: [340, 1650, 2250]
    parts:
      closure: {class: closure, duration_ms: [10, 40, 250]}
      burst:
        class: burst
        frication: {level_db: -27, poles_hz: [1600, 4200], pole_bandwidths_hz: [500, 1600], zeros_hz: [2900], zero_bandwidths_hz: [2000]}
  g:
    ipa: ɡ
    tags: [consonant, stop]
    place: velar
    formants_hz: [220, 1650, 2250]
    parts:
      closure: {class: voiced-closure}
      burst:
        class: burst
        voice_db: -14
        frication: {level_db: -28, poles_hz: [1600, 4200], pole_bandwidths_hz: [500, 1600], zeros_hz: [2900], zero_bandwidths_hz: [2000]}
  ch:
    ipa: tʃ
    tags: [consonant, stop]
    place: postalveolar
    formants_hz: [320, 1850, 2700]
    parts:
      closure: {class: closure}
      release:
        class: fricative
        duration_ms: [10, 45, 220]
        frication: {level_db: -12, poles_hz: [2800, 4500], pole_bandwidths_hz: [800, 2200], zeros_hz: [900], zero_bandwidths_hz: [900]}

  # ---- Pauses
  sil: {class: silence}
  click:
    class: noise
    duration_ms: [20, 65, 120]
    frication: {level_db: -44, poles_hz: [1200, 4500], pole_bandwidths_hz: [2500, 5000], zeros_hz: [1800], zero_bandwidths_hz: [3500]}
  breath: {class: noise, aspiration_db: -45, bandwidths_hz: [500, 400, 500]}
  murmur: {class: noise, voice_db: -34, bandwidths_hz: [500, 700, 800]}
