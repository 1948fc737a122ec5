# The consonants of a man's voice. Levels are relative to a neutral vowel, and formants are loci.
phonemes:
  # ---- Approximants
  j: {class: approximant, tags: [consonant, front], formants_hz: [270, 2200, 2750, 3580], bandwidths_hz: [115, 200, 450, 300]}
  ɥ: {class: approximant, tags: [consonant, front, round], formants_hz: [280, 1800, 2200, 3300]}
  ɰ: {class: approximant, tags: [consonant], formants_hz: [320, 1350, 2400, 3400]}
  w: {class: approximant, tags: [consonant, round], formants_hz: [328, 680, 2250, 3250]}
  ʋ: {class: approximant, tags: [consonant], place: labial, formants_hz: [340, 1150, 2200, 3350], voice_db: -7, coarticulation: [0.25, 0.25]}
  ɹ: {class: approximant, tags: [consonant], formants_hz: [413, 1158, 1494, 2991], voice_db: -1.5}
  ɻ: {class: approximant, tags: [consonant], formants_hz: [420, 1400, 1750, 2900]}
  ʕ: {class: approximant, tags: [consonant], place: pharyngeal, formants_hz: [720, 1200, 2300, 3400], voice_db: -6}

  # ---- Laterals. The plain one is clear, and ɫ is the dark one.
  l: {class: lateral, tags: [consonant], formants_hz: [350, 1500, 2650, 3550]}
  ɫ: {class: lateral, tags: [consonant], formants_hz: [350, 1500, 2650, 3550], velarisation: 0.8}
  ɭ: {class: lateral, tags: [consonant], place: retroflex, formants_hz: [370, 1400, 2100, 3000]}
  ʎ: {class: lateral, tags: [consonant, front], place: palatal, formants_hz: [300, 1950, 2750, 3550]}
  ʟ: {class: lateral, tags: [consonant], place: velar, formants_hz: [380, 1000, 2450, 3400]}

  # ---- Taps and trills
  ⱱ: {class: tap, tags: [consonant], place: labial, formants_hz: [340, 1100, 2200, 3350]}
  ɾ: {class: tap, tags: [consonant], place: alveolar, formants_hz: [420, 1500, 2300, 3300]}
  ɺ: {class: tap, tags: [consonant], place: alveolar, formants_hz: [380, 1500, 2500, 3500], laterality: 1}
  ɽ: {class: tap, tags: [consonant], place: retroflex, formants_hz: [420, 1500, 1950, 2900]}
  ʙ: {class: trill, tags: [consonant], place: labial, formants_hz: [340, 900, 2200, 3300]}
  r: {class: trill, tags: [consonant], place: alveolar, formants_hz: [450, 1380, 2250, 3300]}
  ʀ: {class: trill, tags: [consonant], place: uvular, formants_hz: [520, 1150, 2350, 3400]}

  # ---- Nasals. The closed mouth is a side branch: the shorter it is, the higher the first zero.
  m: {class: nasal, tags: [consonant], place: labial, formants_hz: [413, 1024, 2249, 3167],
      nasal: {level_db: 2, poles_hz: [248, 883, 1252, 2231, 3223, 4198], pole_bandwidths_hz: [171, 350, 579, 353, 562, 1059], zeros_hz: [806, 3279], zero_bandwidths_hz: [383, 891]}}
  ɱ: {class: nasal, tags: [consonant], place: labial, formants_hz: [410, 1100, 2250, 3300],
      nasal: {level_db: 2, poles_hz: [248, 883, 1252, 2231, 3223, 4198], pole_bandwidths_hz: [171, 350, 579, 353, 562, 1059], zeros_hz: [806, 3279], zero_bandwidths_hz: [383, 891]}}
  n: {class: nasal, tags: [consonant], place: alveolar, formants_hz: [406, 1600, 2650, 3689],
      nasal: {level_db: 2, poles_hz: [252, 1054, 1535, 2500, 3371, 3923], pole_bandwidths_hz: [191, 485, 436, 387, 847, 1059], zeros_hz: [1144, 3293], zero_bandwidths_hz: [522, 567]}}
  ɳ: {class: nasal, tags: [consonant], place: retroflex, formants_hz: [410, 1550, 2050, 3000],
      nasal: {level_db: 2, poles_hz: [255, 1050, 1500, 2150, 3100, 3900], pole_bandwidths_hz: [190, 480, 440, 390, 800, 1050], zeros_hz: [1200, 3250], zero_bandwidths_hz: [550, 600]}}
  ɲ: {class: nasal, tags: [consonant, front], place: palatal, formants_hz: [320, 2100, 2800, 3600],
      nasal: {level_db: 2, poles_hz: [255, 1050, 2000, 2700, 3450, 4100], pole_bandwidths_hz: [190, 550, 500, 380, 700, 1050], zeros_hz: [1400, 3400], zero_bandwidths_hz: [700, 650]}}
  ŋ: {class: nasal, tags: [consonant], place: velar, formants_hz: [380, 1800, 2350, 3550],
      nasal: {level_db: 2, poles_hz: [276, 1104, 1934, 2433, 3642, 4196], pole_bandwidths_hz: [191, 623, 636, 361, 587, 1059], zeros_hz: [1707, 3490], zero_bandwidths_hz: [818, 671]}}
  ɴ: {class: nasal, tags: [consonant], place: uvular, formants_hz: [450, 1200, 2450, 3450],
      nasal: {level_db: 2, poles_hz: [290, 1050, 1900, 2450, 3600, 4200], pole_bandwidths_hz: [190, 500, 650, 400, 600, 1050], zeros_hz: [2100, 3500], zero_bandwidths_hz: [1000, 700]}}

  # ---- Fricatives. The poles belong to the cavity in front of the constriction, and fall as it grows.
  ɸ: {class: fricative, tags: [consonant], place: labial, formants_hz: [400, 950, 2200, 3350],
      frication: {level_db: -36, poles_hz: [1100, 5500], pole_bandwidths_hz: [2000, 6500], zeros_hz: [1700], zero_bandwidths_hz: [4000]}}
  β: {class: voiced-fricative, tags: [consonant], place: labial, formants_hz: [320, 950, 2200, 3350], voice_db: -7, duration_ms: [10, 16, 300],
      frication: {level_db: -46, poles_hz: [1100, 5500], pole_bandwidths_hz: [2000, 6500], zeros_hz: [1700], zero_bandwidths_hz: [4000]}}
  f: {class: fricative, tags: [consonant], place: labial, formants_hz: [380, 1060, 2150, 3350],
      frication: {level_db: -33, poles_hz: [1596, 6058], pole_bandwidths_hz: [1519, 6325], zeros_hz: [1612], zero_bandwidths_hz: [2626]}}
  v: {class: voiced-fricative, tags: [consonant], place: labial, formants_hz: [300, 1060, 2150, 3350], voice_db: -12, duration_ms: [10, 16, 300],
      frication: {level_db: -41, poles_hz: [1596, 6058], pole_bandwidths_hz: [1519, 6325], zeros_hz: [1612], zero_bandwidths_hz: [2626]}}
  θ: {class: fricative, tags: [consonant], place: dental, formants_hz: [391, 1480, 2580, 3700],
      frication: {level_db: -35, poles_hz: [1549, 5607], pole_bandwidths_hz: [2883, 6892], zeros_hz: [2436], zero_bandwidths_hz: [2513]}}
  ð: {class: voiced-fricative, tags: [consonant], place: dental, formants_hz: [311, 1480, 2580, 3700], voice_db: -8, duration_ms: [10, 14, 200],
      frication: {level_db: -44, poles_hz: [1549, 5607], pole_bandwidths_hz: [2883, 6892], zeros_hz: [2436], zero_bandwidths_hz: [2513]}}
  s: {class: fricative, tags: [consonant], place: alveolar, formants_hz: [374, 1550, 2630, 3800],
      frication: {level_db: -20.5, poles_hz: [4227, 5476], pole_bandwidths_hz: [1725, 3568], zeros_hz: [2543], zero_bandwidths_hz: [2139]}}
  z: {class: voiced-fricative, tags: [consonant], place: alveolar, formants_hz: [294, 1550, 2630, 3800],
      frication: {level_db: -25, poles_hz: [4227, 5476], pole_bandwidths_hz: [1725, 3568], zeros_hz: [2543], zero_bandwidths_hz: [2139]}}
  ʃ: {class: fricative, tags: [consonant], place: postalveolar, formants_hz: [343, 1815, 2500, 3300],
      frication: {level_db: -16, poles_hz: [2505, 3427], pole_bandwidths_hz: [1003, 4657], zeros_hz: [1046], zero_bandwidths_hz: [642]}}
  ʒ: {class: voiced-fricative, tags: [consonant], place: postalveolar, formants_hz: [263, 1815, 2500, 3300],
      frication: {level_db: -19, poles_hz: [2505, 3427], pole_bandwidths_hz: [1003, 4657], zeros_hz: [1046], zero_bandwidths_hz: [642]}}
  ʂ: {class: fricative, tags: [consonant], place: retroflex, formants_hz: [360, 1600, 2150, 3000],
      frication: {level_db: -17, poles_hz: [2200, 3400], pole_bandwidths_hz: [900, 4000], zeros_hz: [1000], zero_bandwidths_hz: [700]}}
  ʐ: {class: voiced-fricative, tags: [consonant], place: retroflex, formants_hz: [280, 1600, 2150, 3000],
      frication: {level_db: -20, poles_hz: [2200, 3400], pole_bandwidths_hz: [900, 4000], zeros_hz: [1000], zero_bandwidths_hz: [700]}}
  ɕ: {class: fricative, tags: [consonant, front], place: palatal, formants_hz: [330, 2050, 2750, 3550],
      frication: {level_db: -17, poles_hz: [3000, 4200], pole_bandwidths_hz: [1100, 3800], zeros_hz: [1400], zero_bandwidths_hz: [900]}}
  ʑ: {class: voiced-fricative, tags: [consonant, front], place: palatal, formants_hz: [250, 2050, 2750, 3550],
      frication: {level_db: -20, poles_hz: [3000, 4200], pole_bandwidths_hz: [1100, 3800], zeros_hz: [1400], zero_bandwidths_hz: [900]}}
  ç: {class: fricative, tags: [consonant, front], place: palatal, formants_hz: [330, 2150, 2800, 3550],
      frication: {level_db: -25, poles_hz: [2900, 3900], pole_bandwidths_hz: [900, 2500], zeros_hz: [1900], zero_bandwidths_hz: [1600]}}
  ʝ: {class: voiced-fricative, tags: [consonant, front], place: palatal, formants_hz: [250, 2150, 2800, 3550], voice_db: -7,
      frication: {level_db: -33, poles_hz: [2900, 3900], pole_bandwidths_hz: [900, 2500], zeros_hz: [1900], zero_bandwidths_hz: [1600]}}
  x: {class: fricative, tags: [consonant], place: velar, formants_hz: [420, 1400, 2300, 3450],
      frication: {level_db: -28, poles_hz: [1350, 3800], pole_bandwidths_hz: [650, 1600], zeros_hz: [2700], zero_bandwidths_hz: [2000]}}
  ɣ: {class: voiced-fricative, tags: [consonant], place: velar, formants_hz: [340, 1400, 2300, 3450], voice_db: -8,
      frication: {level_db: -38, poles_hz: [1350, 3800], pole_bandwidths_hz: [650, 1600], zeros_hz: [2700], zero_bandwidths_hz: [2000]}}
  χ: {class: fricative, tags: [consonant], place: uvular, formants_hz: [580, 1200, 2450, 3450],
      frication: {level_db: -26, poles_hz: [1100, 3300], pole_bandwidths_hz: [600, 1800], zeros_hz: [2100], zero_bandwidths_hz: [2000]}}
  ʁ: {class: voiced-fricative, tags: [consonant], place: uvular, formants_hz: [500, 1200, 2450, 3450], voice_db: -9,
      frication: {level_db: -36, poles_hz: [1100, 3300], pole_bandwidths_hz: [600, 1800], zeros_hz: [2100], zero_bandwidths_hz: [2000]}}
  ħ: {class: fricative, tags: [consonant], place: pharyngeal, formants_hz: [750, 1250, 2300, 3400],
      frication: {level_db: -27, poles_hz: [1150, 2300], pole_bandwidths_hz: [500, 900], zeros_hz: [3200], zero_bandwidths_hz: [3000]}}
  ɬ: {class: fricative, tags: [consonant], place: alveolar, formants_hz: [370, 1600, 2600, 3550],
      frication: {level_db: -25, poles_hz: [2400, 4000], pole_bandwidths_hz: [1400, 3000], zeros_hz: [1500], zero_bandwidths_hz: [1500]}}
  ɮ: {class: voiced-fricative, tags: [consonant], place: alveolar, formants_hz: [290, 1600, 2600, 3550],
      frication: {level_db: -30, poles_hz: [2400, 4000], pole_bandwidths_hz: [1400, 3000], zeros_hz: [1500], zero_bandwidths_hz: [1500]}}
  ʍ: {class: fricative, tags: [consonant, round], place: glide, formants_hz: [350, 750, 2250, 3250], aspiration_db: -30,
      frication: {level_db: -38, poles_hz: [1100, 5500], pole_bandwidths_hz: [2000, 6500], zeros_hz: [1700], zero_bandwidths_hz: [4000]}}
  ɧ: {class: fricative, tags: [consonant, round], place: velar, formants_hz: [350, 1150, 2300, 3300],
      frication: {level_db: -27, poles_hz: [1100, 3800], pole_bandwidths_hz: [600, 3000], zeros_hz: [2000], zero_bandwidths_hz: [2500]}}
  h: {class: aspiration, tags: [consonant], place: glottal, formants_hz: [611, 1495, 2382, 3167], aspiration_db: -32,
      coarticulation: [0.02, 0.84], transition_states: 1, duration_ms: [10, 35, 200], duration_spread: 0.84}
  ɦ: {class: aspiration, tags: [consonant], place: glottal, formants_hz: [550, 1495, 2400, 3200], aspiration_db: -30,
      voice_db: -8, tilt_db: 15, coarticulation: [0.25, 0.65], transition_states: 1, duration_ms: [10, 25, 200]}

  # ---- Stops. The voiceless ones are unaspirated, and the voiced ones prevoiced.
  # Bursts are diffuse and falling at the lips, rising at the ridge, compact at the velum.
  p:
    tags: [consonant, stop, voiceless-stop]
    place: labial
    formants_hz: [350, 1020, 2100, 3380]
    parts:
      closure: {class: closure}
      burst: {class: burst, frication: {level_db: -33, poles_hz: [800, 3600], pole_bandwidths_hz: [2300, 4800], zeros_hz: [2000], zero_bandwidths_hz: [6200]}}
  b:
    tags: [consonant, stop]
    place: labial
    formants_hz: [240, 1020, 2100, 3380]
    parts:
      closure: {class: voiced-closure}
      burst: {class: voiced-burst, frication: {level_db: -38, poles_hz: [800, 3600], pole_bandwidths_hz: [2300, 4800], zeros_hz: [2000], zero_bandwidths_hz: [6200]}}
  t:
    tags: [consonant, stop, voiceless-stop]
    place: alveolar
    formants_hz: [340, 1650, 2600, 3700]
    parts:
      closure: {class: closure}
      burst: {class: burst, frication: {level_db: -30, poles_hz: [3100, 4500], pole_bandwidths_hz: [1700, 3500], zeros_hz: [2900], zero_bandwidths_hz: [2400]}}
  d:
    tags: [consonant, stop]
    place: alveolar
    formants_hz: [230, 1650, 2600, 3700]
    parts:
      closure: {class: voiced-closure}
      burst: {class: voiced-burst, frication: {level_db: -33, poles_hz: [3100, 4500], pole_bandwidths_hz: [1700, 3500], zeros_hz: [2900], zero_bandwidths_hz: [2400]}}
  ʈ:
    tags: [consonant, stop, voiceless-stop]
    place: retroflex
    formants_hz: [350, 1650, 2050, 2900]
    parts:
      closure: {class: closure}
      burst: {class: burst, frication: {level_db: -29, poles_hz: [2300, 3600], pole_bandwidths_hz: [1000, 3000], zeros_hz: [1400], zero_bandwidths_hz: [1800]}}
  ɖ:
    tags: [consonant, stop]
    place: retroflex
    formants_hz: [240, 1650, 2050, 2900]
    parts:
      closure: {class: voiced-closure}
      burst: {class: voiced-burst, frication: {level_db: -32, poles_hz: [2300, 3600], pole_bandwidths_hz: [1000, 3000], zeros_hz: [1400], zero_bandwidths_hz: [1800]}}
  c:
    tags: [consonant, stop, voiceless-stop, front]
    place: palatal
    formants_hz: [310, 2150, 2800, 3500]
    parts:
      closure: {class: closure}
      burst: {class: burst, duration_ms: [10, 32, 90], frication: {level_db: -24, poles_hz: [2800, 3900], pole_bandwidths_hz: [700, 1800], zeros_hz: [2300], zero_bandwidths_hz: [1400]}}
  ɟ:
    tags: [consonant, stop, front]
    place: palatal
    formants_hz: [200, 2150, 2800, 3500]
    parts:
      closure: {class: voiced-closure}
      burst: {class: voiced-burst, duration_ms: [10, 24, 70], frication: {level_db: -28, poles_hz: [2800, 3900], pole_bandwidths_hz: [700, 1800], zeros_hz: [2300], zero_bandwidths_hz: [1400]}}
  k:
    tags: [consonant, stop, voiceless-stop]
    place: velar
    formants_hz: [330, 1520, 2100, 3650]
    parts:
      closure: {class: closure}
      burst: {class: burst, duration_ms: [10, 25, 60], frication: {level_db: -29, poles_hz: [1246, 3850], pole_bandwidths_hz: [850, 1000], zeros_hz: [3200], zero_bandwidths_hz: [1480]}}
  ɡ:
    tags: [consonant, stop]
    place: velar
    formants_hz: [220, 1520, 2100, 3650]
    parts:
      closure: {class: voiced-closure}
      burst: {class: voiced-burst, duration_ms: [10, 20, 50], frication: {level_db: -31, poles_hz: [1246, 3850], pole_bandwidths_hz: [850, 1000], zeros_hz: [3200], zero_bandwidths_hz: [1480]}}
  q:
    tags: [consonant, stop, voiceless-stop]
    place: uvular
    formants_hz: [520, 1150, 2450, 3450]
    parts:
      closure: {class: closure}
      burst: {class: burst, duration_ms: [10, 25, 60], frication: {level_db: -28, poles_hz: [950, 3300], pole_bandwidths_hz: [600, 1500], zeros_hz: [2200], zero_bandwidths_hz: [2000]}}
  ɢ:
    tags: [consonant, stop]
    place: uvular
    formants_hz: [410, 1150, 2450, 3450]
    parts:
      closure: {class: voiced-closure}
      burst: {class: voiced-burst, frication: {level_db: -31, poles_hz: [950, 3300], pole_bandwidths_hz: [600, 1500], zeros_hz: [2200], zero_bandwidths_hz: [2000]}}
  ʔ: {class: voiced-closure, tags: [consonant], place: glottal, formants_hz: [491, 1553, 2495, 3470], bandwidths_hz: [197, 241, 347, 495],
      voice_db: -20.7, tilt_db: 0, coarticulation: [0.35, 0.6], transition_states: 0, duration_ms: [10, 34, 100]}

  # ---- Affricates
  pf:
    tags: [consonant, stop]
    place: labial
    formants_hz: [370, 1050, 2150, 3350]
    parts:
      closure: {class: closure}
      release: {class: fricative, duration_ms: [10, 32, 220], frication: {level_db: -31, poles_hz: [1596, 6058], pole_bandwidths_hz: [1519, 6325], zeros_hz: [1612], zero_bandwidths_hz: [2626]}}
  ts:
    tags: [consonant, stop]
    place: alveolar
    formants_hz: [350, 1600, 2620, 3750]
    parts:
      closure: {class: closure}
      release: {class: fricative, duration_ms: [10, 32, 220], frication: {level_db: -22, poles_hz: [4227, 5476], pole_bandwidths_hz: [1725, 3568], zeros_hz: [2543], zero_bandwidths_hz: [2139]}}
  dz:
    tags: [consonant, stop]
    place: alveolar
    formants_hz: [240, 1600, 2620, 3750]
    parts:
      closure: {class: voiced-closure}
      release: {class: voiced-fricative, voice_db: -18, duration_ms: [10, 18, 140], frication: {level_db: -25, poles_hz: [4227, 5476], pole_bandwidths_hz: [1725, 3568], zeros_hz: [2543], zero_bandwidths_hz: [2139]}}
  tʃ:
    tags: [consonant, stop]
    place: postalveolar
    formants_hz: [340, 1900, 2500, 3400]
    parts:
      closure: {class: closure}
      release: {class: fricative, duration_ms: [10, 32, 220], frication: {level_db: -17, poles_hz: [2350, 3500], pole_bandwidths_hz: [1200, 4657], zeros_hz: [1071], zero_bandwidths_hz: [705]}}
  dʒ:
    tags: [consonant, stop]
    place: postalveolar
    formants_hz: [230, 1900, 2500, 3400]
    parts:
      closure: {class: voiced-closure}
      release: {class: voiced-fricative, voice_db: -18, duration_ms: [10, 18, 140], frication: {level_db: -19, poles_hz: [2350, 3500], pole_bandwidths_hz: [1200, 4657], zeros_hz: [1071], zero_bandwidths_hz: [705]}}
  ʈʂ:
    tags: [consonant, stop]
    place: retroflex
    formants_hz: [350, 1600, 2150, 3000]
    parts:
      closure: {class: closure}
      release: {class: fricative, duration_ms: [10, 32, 220], frication: {level_db: -18, poles_hz: [2200, 3400], pole_bandwidths_hz: [900, 4000], zeros_hz: [1000], zero_bandwidths_hz: [700]}}
  ɖʐ:
    tags: [consonant, stop]
    place: retroflex
    formants_hz: [240, 1600, 2150, 3000]
    parts:
      closure: {class: voiced-closure}
      release: {class: voiced-fricative, voice_db: -18, duration_ms: [10, 18, 140], frication: {level_db: -20, poles_hz: [2200, 3400], pole_bandwidths_hz: [900, 4000], zeros_hz: [1000], zero_bandwidths_hz: [700]}}
  tɕ:
    tags: [consonant, stop, front]
    place: palatal
    formants_hz: [320, 2050, 2750, 3550]
    parts:
      closure: {class: closure}
      release: {class: fricative, duration_ms: [10, 32, 220], frication: {level_db: -18, poles_hz: [3000, 4200], pole_bandwidths_hz: [1100, 3800], zeros_hz: [1400], zero_bandwidths_hz: [900]}}
  dʑ:
    tags: [consonant, stop, front]
    place: palatal
    formants_hz: [210, 2050, 2750, 3550]
    parts:
      closure: {class: voiced-closure}
      release: {class: voiced-fricative, voice_db: -18, duration_ms: [10, 18, 140], frication: {level_db: -20, poles_hz: [3000, 4200], pole_bandwidths_hz: [1100, 3800], zeros_hz: [1400], zero_bandwidths_hz: [900]}}

  # ---- Pieces of stops, for the rules
  long-closure: {note: its silent middle, class: silence, transition_states: 0, duration_ms: [30, 120, 350]}
  weak-aspiration: {class: aspiration, place: glottal, formants_hz: [420, 1500, 2400, 3400], duration_ms: [10, 24, 150]}
  front-k: {class: burst, place: velar, formants_hz: [323, 2252, 2783, 3204], aspiration_db: -28, duration_ms: [10, 30, 60],
      frication: {level_db: -26, poles_hz: [2691, 3911], pole_bandwidths_hz: [555, 1581], zeros_hz: [2540], zero_bandwidths_hz: [1379]}}
  front-g: {class: voiced-burst, place: velar, formants_hz: [213, 2286, 2540, 3568], voice_db: -14, duration_ms: [10, 24, 50],
      frication: {level_db: -30, poles_hz: [2442, 3878], pole_bandwidths_hz: [592, 1992], zeros_hz: [2540], zero_bandwidths_hz: [2104]}}
