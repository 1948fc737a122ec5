# Levels are relative to a neutral vowel. A consonant's formants are its loci.
# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
phonemes:
  iy:
    ipa: i
    note: heed
    class: vowel
    tags: [front]
    formants_hz: [307, 2297, 2708, 3641]
    bandwidths_hz: [118, 213, 361, 301]
    voice_db: -0.5
    aspiration_db: -38.5
    tilt_db: 0.2
    coarticulation: [0.06, 0.02]
    duration_ms: [10, 30, 600]
    duration_spread: 1
  ih:
    ipa: ɪ
    note: hid
    class: vowel
    tags: [front, short]
    formants_hz: [435, 1944, 2500, 3615]
    bandwidths_hz: [129, 185, 257, 343]
    voice_db: 1.7
    aspiration_db: -38.4
    tilt_db: 0
    coarticulation: [0.1, 0.14]
    duration_ms: [10, 14, 350]
    duration_spread: 0.7
  eh:
    ipa: ɛ
    note: head
    class: vowel
    tags: [front, short]
    formants_hz: [650, 1735, 2476, 3589]
    bandwidths_hz: [177, 205, 339, 407]
    voice_db: 2.7
    aspiration_db: -37.6
    tilt_db: 0.6
    coarticulation: [0.11, 0.14]
    duration_ms: [10, 29, 350]
    duration_spread: 0.99
  ae:
    ipa: æ
    note: had
    class: vowel
    tags: [front]
    formants_hz: [794, 1626, 2409, 3543]
    bandwidths_hz: [211, 250, 388, 506]
    voice_db: 1.7
    aspiration_db: -40.1
    tilt_db: 1.8
    coarticulation: [0.11, 0.12]
    duration_ms: [10, 44, 600]
    duration_spread: 0.9
  aa:
    ipa: ɑ
    note: hod
    class: vowel
    formants_hz: [783, 1077, 2351, 3406]
    bandwidths_hz: [212, 201, 381, 464]
    voice_db: 1.3
    aspiration_db: -38.7
    tilt_db: 0
    coarticulation: [0.1, 0.12]
    duration_ms: [10, 37, 600]
    duration_spread: 0.96
  ao:
    ipa: ɔ
    note: hawed
    class: vowel
    tags: [round]
    formants_hz: [639, 867, 2668, 3370]
    bandwidths_hz: [219, 171, 360, 505]
    voice_db: 1.1
    aspiration_db: -36.6
    tilt_db: 0
    coarticulation: [0.08, 0.09]
    duration_ms: [10, 43, 600]
    duration_spread: 0.96
  ah:
    ipa: ʌ
    note: hud
    class: vowel
    tags: [short]
    formants_hz: [739, 1214, 2508, 3487]
    bandwidths_hz: [191, 210, 339, 435]
    voice_db: 2.5
    aspiration_db: -36.9
    tilt_db: 0
    coarticulation: [0.08, 0.1]
    duration_ms: [10, 28, 350]
    duration_spread: 0.93
  uh:
    ipa: ʊ
    note: hood
    class: vowel
    tags: [round, short]
    formants_hz: [443, 1042, 2433, 3445]
    bandwidths_hz: [138, 233, 339, 389]
    voice_db: 3.2
    aspiration_db: -31.6
    tilt_db: 0
    coarticulation: [0.13, 0.1]
    duration_ms: [10, 19, 250]
    duration_spread: 0.86
  er:
    ipa: ɝ
    note: heard
    class: vowel
    formants_hz: [483, 1333, 1590, 3119]
    bandwidths_hz: [163, 218, 275, 464]
    voice_db: -0.9
    aspiration_db: -38.4
    tilt_db: 0
    coarticulation: [0.14, 0]
    duration_ms: [10, 35, 600]
    duration_spread: 0.95
  ax:
    ipa: ə
    note: the first vowel of about, which takes its colour from its neighbours
    class: vowel
    formants_hz: [534, 1404, 2488, 3526]
    bandwidths_hz: [191, 233, 339, 442]
    voice_db: 0
    aspiration_db: -39.2
    tilt_db: 0.9
    coarticulation: [0.1, 0.25]
    duration_ms: [10, 13, 350]
    duration_spread: 0.7
  oa:
    ipa: o
    note: 'the close allophone of ao before r: four'
    class: vowel
    tags: [round]
    formants_hz: [480, 706, 2291, 3283]
    bandwidths_hz: [151, 134, 339, 318]
    voice_db: 1.3
    aspiration_db: -33.8
    tilt_db: 0
    coarticulation: [0.09, 0.07]
    duration_ms: [10, 21, 600]
    duration_spread: 0.9
  ey:
    ipa: eɪ
    note: hayed
    class: vowel
    tags: [front]
    parts:
      start:
        formants_hz: [490, 1921, 2513, 3557]
        bandwidths_hz: [128, 185, 282, 388]
        voice_db: 1.8
        aspiration_db: -39.1
        tilt_db: 0.1
        coarticulation: [0.09, 0]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
      end:
        formants_hz: [345, 2236, 2595, 3643]
        bandwidths_hz: [120, 212, 305, 306]
        voice_db: -0.9
        aspiration_db: -39.3
        tilt_db: 0.6
        coarticulation: [0.05, 0.11]
        duration_ms: [10, 12, 450]
        duration_spread: 0.7
  ay:
    ipa: aɪ
    note: hide
    class: vowel
    parts:
      start:
        formants_hz: [775, 1247, 2388, 3434]
        bandwidths_hz: [200, 178, 381, 529]
        voice_db: 0.7
        aspiration_db: -39.6
        tilt_db: 0
        coarticulation: [0.13, 0.02]
        duration_ms: [10, 24, 450]
        duration_spread: 0.92
      end:
        formants_hz: [469, 1998, 2413, 3592]
        bandwidths_hz: [189, 233, 339, 445]
        voice_db: -0.1
        aspiration_db: -40.5
        tilt_db: 0.3
        coarticulation: [0.11, 0.19]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
  oy:
    ipa: ɔɪ
    note: hoyed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [528, 785, 2326, 3320]
        bandwidths_hz: [153, 163, 328, 275]
        voice_db: 1.3
        aspiration_db: -36.1
        tilt_db: 0
        coarticulation: [0.13, 0.01]
        duration_ms: [10, 26, 450]
        duration_spread: 0.9
      end:
        formants_hz: [421, 2026, 2336, 3492]
        bandwidths_hz: [129, 199, 235, 399]
        voice_db: -1.5
        aspiration_db: -40.5
        tilt_db: 0
        coarticulation: [0.13, 0.15]
        duration_ms: [10, 18, 450]
        duration_spread: 0.71
  aw:
    ipa: aʊ
    note: how'd
    class: vowel
    parts:
      start:
        formants_hz: [782, 1473, 2389, 3420]
        bandwidths_hz: [195, 216, 367, 481]
        voice_db: 0.9
        aspiration_db: -37.6
        tilt_db: 0.5
        coarticulation: [0.24, 0]
        duration_ms: [10, 18, 450]
        duration_spread: 0.84
      end:
        formants_hz: [583, 904, 2443, 3338]
        bandwidths_hz: [191, 211, 339, 499]
        voice_db: -0.4
        aspiration_db: -40.1
        tilt_db: 0.2
        coarticulation: [0.14, 0.05]
        duration_ms: [10, 22, 450]
        duration_spread: 0.92
  ow:
    ipa: oʊ
    note: hoed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [573, 1142, 2360, 3372]
        bandwidths_hz: [159, 194, 339, 356]
        voice_db: 1.9
        aspiration_db: -35.8
        tilt_db: 0
        coarticulation: [0.22, 0.01]
        duration_ms: [10, 16, 450]
        duration_spread: 0.7
      end:
        formants_hz: [430, 863, 2463, 3363]
        bandwidths_hz: [179, 186, 339, 391]
        voice_db: -2.2
        aspiration_db: -38.7
        tilt_db: 0
        coarticulation: [0, 0.1]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
  uw:
    ipa: u
    note: who'd
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [355, 1461, 2191, 3385]
        bandwidths_hz: [106, 224, 286, 387]
        voice_db: 0.9
        aspiration_db: -33.4
        tilt_db: 0
        coarticulation: [0.15, 0.18]
        duration_ms: [10, 15, 450]
        duration_spread: 0.7
      end:
        formants_hz: [340, 891, 2351, 3464]
        bandwidths_hz: [139, 187, 319, 386]
        voice_db: -1.3
        aspiration_db: -35.4
        tilt_db: 0
        coarticulation: [0, 0.15]
        duration_ms: [10, 16, 450]
        duration_spread: 0.89
  ux:
    ipa: ʉ
    note: 'the fronted uw of many speakers after the tongue tip: two'
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [335, 1919, 2329, 3428]
        bandwidths_hz: [98, 164, 216, 386]
        voice_db: 0.2
        aspiration_db: -38
        tilt_db: 0
        coarticulation: [0.13, 0.13]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
      end:
        formants_hz: [311, 1430, 2307, 3404]
        bandwidths_hz: [106, 228, 216, 286]
        voice_db: -1.1
        aspiration_db: -37
        tilt_db: 0
        coarticulation: [0.08, 0.16]
        duration_ms: [10, 13, 450]
        duration_spread: 0.7
  w:
    ipa: w
    note: we
    class: approximant
    tags: [consonant, round]
    formants_hz: [327, 648, 2249, 3243]
    bandwidths_hz: [166, 213, 339, 361]
    voice_db: -3.6
    aspiration_db: -37.4
    tilt_db: 0
    coarticulation: [0.04, 0.09]
    duration_ms: [10, 20, 350]
    duration_spread: 0.84
  y:
    ipa: j
    note: you
    class: approximant
    tags: [consonant, front]
    formants_hz: [263, 2261, 2707, 3582]
    bandwidths_hz: [118, 202, 475, 291]
    voice_db: -2
    aspiration_db: -39.7
    tilt_db: 0.4
    coarticulation: [0.04, 0.05]
    duration_ms: [10, 14, 350]
    duration_spread: 0.7
  r:
    ipa: ɹ
    note: red
    class: approximant
    tags: [consonant]
    formants_hz: [412, 1157, 1491, 2989]
    bandwidths_hz: [158, 233, 258, 510]
    voice_db: -1.4
    aspiration_db: -39
    tilt_db: 0
    coarticulation: [0.05, 0.08]
    duration_ms: [10, 13, 350]
    duration_spread: 0.7
  rx:
    ipa: ɹ
    note: 'r after a vowel: car'
    class: approximant
    formants_hz: [497, 1292, 1513, 3190]
    bandwidths_hz: [159, 172, 181, 473]
    voice_db: -0.8
    aspiration_db: -37.8
    tilt_db: 0
    coarticulation: [0.14, 0.08]
    duration_ms: [10, 15, 350]
    duration_spread: 0.7
  l:
    ipa: l
    note: let
    class: approximant
    place: alveolar
    tags: [consonant]
    formants_hz: [390, 1027, 2696, 3646]
    bandwidths_hz: [178, 233, 304, 355]
    voice_db: -0.8
    aspiration_db: -35.8
    tilt_db: 0
    coarticulation: [0, 0.02]
    duration_ms: [10, 17, 350]
    duration_spread: 0.76
  lx:
    ipa: ɫ
    note: 'dark l: tell'
    class: approximant
    formants_hz: [487, 815, 2753, 3472]
    bandwidths_hz: [169, 162, 339, 390]
    voice_db: -1.6
    aspiration_db: -36.4
    tilt_db: 0
    coarticulation: [0.12, 0.01]
    duration_ms: [10, 20, 350]
    duration_spread: 0.79
  dx:
    ipa: ɾ
    note: 'the flap: city'
    class: approximant
    place: alveolar
    transition_states: 1
    formants_hz: [364, 1665, 2511, 3564]
    bandwidths_hz: [191, 180, 298, 529]
    voice_db: -8.2
    aspiration_db: -49.9
    tilt_db: 0.8
    coarticulation: [0.22, 0.23]
    duration_ms: [10, 11, 40]
    duration_spread: 0.7
  m:
    ipa: m
    note: me
    class: nasal
    place: labial
    tags: [consonant]
    formants_hz: [416, 1041, 2252, 3167]
    nasal:
      level_db: 2.4
      poles_hz: [248, 881, 1248, 2230, 3236, 4181]
      pole_bandwidths_hz: [171, 351, 580, 355, 558, 1059]
      zeros_hz: [803, 3292]
      zero_bandwidths_hz: [383, 891]
    coarticulation: [0.34, 0.32]
    duration_ms: [10, 27, 450]
    duration_spread: 0.82
  n:
    ipa: n
    note: knee
    class: nasal
    place: alveolar
    tags: [consonant]
    formants_hz: [404, 1666, 2700, 3681]
    nasal:
      level_db: 1.9
      poles_hz: [252, 1051, 1531, 2493, 3398, 3928]
      pole_bandwidths_hz: [191, 485, 429, 379, 827, 1059]
      zeros_hz: [1143, 3299]
      zero_bandwidths_hz: [516, 567]
    coarticulation: [0.35, 0.18]
    duration_ms: [10, 20, 450]
    duration_spread: 0.83
  ng:
    ipa: ŋ
    note: sing
    class: nasal
    place: velar
    tags: [consonant]
    formants_hz: [368, 2229, 2449, 3612]
    nasal:
      level_db: 2.5
      poles_hz: [274, 1096, 1926, 2434, 3618, 4242]
      pole_bandwidths_hz: [191, 627, 639, 356, 569, 1059]
      zeros_hz: [1692, 3486]
      zero_bandwidths_hz: [824, 681]
    coarticulation: [0.42, 0.27]
    duration_ms: [10, 23, 450]
    duration_spread: 0.82
  f:
    ipa: f
    note: fee
    class: fricative
    place: labial
    tags: [consonant]
    formants_hz: [404, 1036, 2210, 3412]
    frication:
      level_db: -32.8
      poles_hz: [1596, 6072]
      pole_bandwidths_hz: [1519, 6325]
      zeros_hz: [1615]
      zero_bandwidths_hz: [2619]
    coarticulation: [0.45, 0.45]
    duration_ms: [20, 51, 400]
    duration_spread: 0.7
  v:
    ipa: v
    note: vee
    class: voiced-fricative
    place: labial
    tags: [consonant]
    formants_hz: [276, 1085, 2060, 3284]
    bandwidths_hz: [191, 233, 239, 197]
    voice_db: -13
    tilt_db: 10.5
    frication:
      level_db: -40.8
      poles_hz: [1462, 5860]
      pole_bandwidths_hz: [1481, 8000]
      zeros_hz: [1545]
      zero_bandwidths_hz: [4211]
    coarticulation: [0.36, 0.32]
    duration_ms: [10, 16, 300]
    duration_spread: 0.7
  th:
    ipa: θ
    note: thin
    class: fricative
    place: dental
    tags: [consonant]
    formants_hz: [391, 1500, 2539, 3652]
    frication:
      level_db: -34.7
      poles_hz: [1555, 5607]
      pole_bandwidths_hz: [3024, 6557]
      zeros_hz: [2472]
      zero_bandwidths_hz: [2477]
    coarticulation: [0.4, 0.23]
    duration_ms: [20, 43, 400]
    duration_spread: 0.7
  dh:
    ipa: ð
    note: then
    class: voiced-fricative
    place: dental
    tags: [consonant]
    formants_hz: [317, 1442, 2607, 3744]
    bandwidths_hz: [191, 188, 210, 173]
    voice_db: -13.3
    tilt_db: 5.4
    frication:
      level_db: -41.8
      poles_hz: [1840, 5607]
      pole_bandwidths_hz: [2255, 3506]
      zeros_hz: [2539]
      zero_bandwidths_hz: [2009]
    coarticulation: [0.19, 0.17]
    duration_ms: [10, 13, 150]
    duration_spread: 0.7
  s:
    ipa: s
    note: see
    class: fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [373, 1539, 2638, 3788]
    frication:
      level_db: -20.5
      poles_hz: [4226, 5476]
      pole_bandwidths_hz: [1717, 3572]
      zeros_hz: [2534]
      zero_bandwidths_hz: [2153]
    coarticulation: [0.36, 0.24]
    duration_ms: [20, 55, 400]
    duration_spread: 0.7
  z:
    ipa: z
    note: zoo
    class: voiced-fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [291, 1570, 2609, 3868]
    bandwidths_hz: [191, 151, 168, 195]
    voice_db: -16.4
    tilt_db: 5
    frication:
      level_db: -24.7
      poles_hz: [4208, 5631]
      pole_bandwidths_hz: [1668, 3661]
      zeros_hz: [2341]
      zero_bandwidths_hz: [2610]
    coarticulation: [0.15, 0.16]
    duration_ms: [10, 22, 300]
    duration_spread: 0.79
  sh:
    ipa: ʃ
    note: she
    class: fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [347, 1814, 2511, 3265]
    frication:
      level_db: -16.1
      poles_hz: [2504, 3427]
      pole_bandwidths_hz: [998, 4657]
      zeros_hz: [1043]
      zero_bandwidths_hz: [648]
    coarticulation: [0.35, 0.15]
    duration_ms: [20, 59, 400]
    duration_spread: 0.7
  zh:
    ipa: ʒ
    note: measure
    class: voiced-fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [275, 1842, 2528, 3441]
    bandwidths_hz: [191, 114, 158, 251]
    voice_db: -19.2
    tilt_db: 11.3
    frication:
      level_db: -17.2
      poles_hz: [2273, 4052]
      pole_bandwidths_hz: [677, 4022]
      zeros_hz: [1107]
      zero_bandwidths_hz: [1109]
    coarticulation: [0.25, 0.24]
    duration_ms: [10, 41, 300]
    duration_spread: 0.73
  hh:
    ipa: h
    note: he; a voiceless start of the next vowel
    class: aspiration
    place: glottal
    transition_states: 1
    tags: [consonant]
    formants_hz: [609, 1496, 2383, 3174]
    bandwidths_hz: [207, 294, 299, 352]
    aspiration_db: -32
    coarticulation: [0.03, 0.84]
    duration_ms: [10, 35, 200]
    duration_spread: 0.84
  p:
    ipa: p
    note: pea
    place: labial
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [355, 1024, 2044, 3420]
        bandwidths_hz: [163, 157, 288, 343]
        aspiration_db: -62.5
        coarticulation: [0.5, 0.31]
        duration_ms: [10, 19, 250]
        duration_spread: 0.71
      burst:
        class: burst
        formants_hz: [359, 1011, 2061, 3330]
        bandwidths_hz: [142, 358, 271, 244]
        aspiration_db: -31.1
        frication:
          level_db: -30.6
          poles_hz: [738, 3548]
          pole_bandwidths_hz: [2436, 4795]
          zeros_hz: [2173]
          zero_bandwidths_hz: [6331]
        coarticulation: [0, 0.52]
        duration_ms: [10, 20, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [427, 1069, 2100, 3188]
        bandwidths_hz: [239, 238, 335, 325]
        aspiration_db: -27.7
        coarticulation: [0, 0.7]
        duration_ms: [10, 22, 180]
        duration_spread: 0.7
  b:
    ipa: b
    note: bee
    place: labial
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [195, 1069, 2243, 3462]
        bandwidths_hz: [254, 265, 391, 219]
        voice_db: -7.4
        tilt_db: 23.5
        coarticulation: [0.32, 0.18]
        duration_ms: [10, 16, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [216, 1052, 2167, 3357]
        bandwidths_hz: [211, 229, 279, 416]
        voice_db: -11.5
        aspiration_db: -40.5
        tilt_db: 0
        frication:
          level_db: -37.1
          poles_hz: [1002, 3742]
          pole_bandwidths_hz: [2099, 4738]
          zeros_hz: [1730]
          zero_bandwidths_hz: [6176]
        coarticulation: [0.11, 0.6]
        duration_ms: [10, 20, 30]
        duration_spread: 0.7
  t:
    ipa: t
    note: tea
    place: alveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [287, 1797, 2540, 3767]
        bandwidths_hz: [146, 233, 327, 481]
        aspiration_db: -62.5
        coarticulation: [0.5, 0.11]
        duration_ms: [10, 14, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [393, 1775, 2657, 3642]
        bandwidths_hz: [188, 296, 396, 305]
        aspiration_db: -25.3
        frication:
          level_db: -27.3
          poles_hz: [3153, 4517]
          pole_bandwidths_hz: [1373, 3570]
          zeros_hz: [2865]
          zero_bandwidths_hz: [1886]
        coarticulation: [0, 0.25]
        duration_ms: [10, 28, 80]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [404, 1683, 2629, 3613]
        bandwidths_hz: [250, 196, 303, 266]
        aspiration_db: -26.1
        frication:
          level_db: -35.1
          poles_hz: [2923, 4517]
          pole_bandwidths_hz: [1464, 4270]
          zeros_hz: [2964]
          zero_bandwidths_hz: [4280]
        coarticulation: [0.19, 0.51]
        duration_ms: [10, 33, 180]
        duration_spread: 0.7
  d:
    ipa: d
    note: dee
    place: alveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [195, 1696, 2639, 3724]
        bandwidths_hz: [254, 341, 358, 389]
        voice_db: -9.7
        tilt_db: 20
        coarticulation: [0.33, 0.25]
        duration_ms: [10, 13, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1795, 2642, 3716]
        bandwidths_hz: [226, 168, 246, 302]
        voice_db: -14.1
        aspiration_db: -31.5
        tilt_db: 0
        frication:
          level_db: -31.9
          poles_hz: [3043, 4283]
          pole_bandwidths_hz: [1815, 3194]
          zeros_hz: [2964]
          zero_bandwidths_hz: [3837]
        coarticulation: [0, 0.37]
        duration_ms: [10, 25, 40]
        duration_spread: 0.7
  k:
    ipa: k
    note: coo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [247, 1609, 1986, 3765]
        bandwidths_hz: [182, 216, 321, 374]
        aspiration_db: -62.5
        coarticulation: [0.6, 0.3]
        duration_ms: [10, 13, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [366, 1469, 2040, 3558]
        bandwidths_hz: [168, 202, 529, 364]
        aspiration_db: -30.6
        frication:
          level_db: -28
          poles_hz: [1246, 3873]
          pole_bandwidths_hz: [875, 835]
          zeros_hz: [3160]
          zero_bandwidths_hz: [1437]
        coarticulation: [0, 0.39]
        duration_ms: [10, 25, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [366, 1632, 2139, 3300]
        bandwidths_hz: [257, 238, 379, 383]
        aspiration_db: -27.3
        coarticulation: [0.25, 0.66]
        duration_ms: [10, 30, 180]
        duration_spread: 0.7
  g:
    ipa: ɡ
    note: goo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [187, 1975, 2133, 3669]
        bandwidths_hz: [254, 798, 441, 260]
        voice_db: -10.9
        tilt_db: 20
        coarticulation: [0.29, 0.42]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1638, 2228, 3751]
        bandwidths_hz: [208, 414, 351, 213]
        voice_db: -17
        aspiration_db: -34.3
        tilt_db: 0
        frication:
          level_db: -29.7
          poles_hz: [1246, 3712]
          pole_bandwidths_hz: [742, 1311]
          zeros_hz: [3308]
          zero_bandwidths_hz: [1511]
        coarticulation: [0, 0.4]
        duration_ms: [10, 25, 50]
        duration_spread: 0.7
  kj:
    ipa: kʲ
    note: 'the fronted release of k: key'
    class: burst
    place: velar
    formants_hz: [325, 2254, 2773, 3207]
    bandwidths_hz: [151, 318, 251, 350]
    aspiration_db: -26.9
    frication:
      level_db: -25.7
      poles_hz: [2691, 3904]
      pole_bandwidths_hz: [566, 1559]
      zeros_hz: [2540]
      zero_bandwidths_hz: [1393]
    coarticulation: [0, 0.44]
    duration_ms: [10, 31, 50]
    duration_spread: 0.7
  gj:
    ipa: ɡʲ
    note: 'the fronted release of g: geese'
    class: burst
    place: velar
    formants_hz: [211, 2285, 2535, 3553]
    bandwidths_hz: [217, 219, 300, 311]
    voice_db: -17.1
    aspiration_db: -37
    tilt_db: 0
    frication:
      level_db: -30.5
      poles_hz: [2454, 3868]
      pole_bandwidths_hz: [608, 1986]
      zeros_hz: [2540]
      zero_bandwidths_hz: [2102]
    coarticulation: [0.01, 0.36]
    duration_ms: [10, 28, 50]
    duration_spread: 0.7
  q:
    ipa: ʔ
    note: a glottal stop, or the creak that stands for one
    class: voiced-closure
    place: glottal
    transition_states: 0
    formants_hz: [491, 1556, 2493, 3482]
    bandwidths_hz: [197, 239, 348, 493]
    voice_db: -20.6
    tilt_db: 0
    coarticulation: [0.35, 0.6]
    duration_ms: [10, 34, 100]
    duration_spread: 0.7
  ch:
    ipa: tʃ
    note: cheap
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [272, 1824, 2555, 3573]
        bandwidths_hz: [140, 165, 242, 274]
        aspiration_db: -60.6
        coarticulation: [0.5, 0.24]
        duration_ms: [10, 12, 250]
        duration_spread: 0.7
      release:
        class: fricative
        formants_hz: [359, 1943, 2496, 3414]
        frication:
          level_db: -17.3
          poles_hz: [2302, 3505]
          pole_bandwidths_hz: [1243, 4657]
          zeros_hz: [1066]
          zero_bandwidths_hz: [707]
        coarticulation: [0.2, 0.32]
        duration_ms: [10, 29, 220]
        duration_spread: 0.77
  jh:
    ipa: dʒ
    note: jeep
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [202, 1877, 2622, 3451]
        bandwidths_hz: [254, 268, 417, 267]
        voice_db: -16.8
        tilt_db: 20
        coarticulation: [0.31, 0.23]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      release:
        class: voiced-fricative
        formants_hz: [292, 1844, 2523, 3229]
        bandwidths_hz: [186, 82, 170, 249]
        voice_db: -29.7
        tilt_db: 5
        frication:
          level_db: -18.6
          poles_hz: [2598, 3505]
          pole_bandwidths_hz: [887, 4657]
          zeros_hz: [1197]
          zero_bandwidths_hz: [865]
        coarticulation: [0.17, 0.18]
        duration_ms: [10, 16, 140]
        duration_spread: 0.7
  sil:
    note: silence
    class: silence
    duration_ms: [10, 200, 2000]
    duration_spread: 0.7
  click:
    note: a lip smack or a knock
    class: noise
    frication:
      level_db: -32
      poles_hz: [1200, 4500]
      pole_bandwidths_hz: [2500, 5000]
      zeros_hz: [1800]
      zero_bandwidths_hz: [3500]
    duration_ms: [20, 50, 120]
    duration_spread: 0.7
  breath:
    note: breathing
    class: noise
    spread_db: 5
    bandwidths_hz: [500, 400, 500, 250]
    aspiration_db: -38
    duration_ms: [30, 150, 800]
    duration_spread: 0.7
  murmur:
    note: distant voices, or the room's echo
    class: noise
    spread_db: 5
    bandwidths_hz: [500, 700, 800, 250]
    voice_db: -33.5
    tilt_db: 0
    duration_ms: [30, 150, 800]
    duration_spread: 0.7
  clatter:
    note: dishes, keys or running water
    class: loud-noise
    frication:
      level_db: -18
      poles_hz: [2000, 5000]
      pole_bandwidths_hz: [3000, 5000]
      zeros_hz: [1500]
      zero_bandwidths_hz: [3500]
    duration_ms: [50, 150, 1000]
    duration_spread: 0.7
  clink:
    note: glass or metal that rings, or a beep
    class: loud-noise
    frication:
      level_db: -22
      poles_hz: [2400, 4800]
      pole_bandwidths_hz: [500, 900]
      zeros_hz: [600]
      zero_bandwidths_hz: [1200]
    duration_ms: [50, 150, 1000]
    duration_spread: 0.7
  thud:
    note: a door, a step, or something set down
    class: loud-noise
    frication:
      level_db: -14
      poles_hz: [250, 3000]
      pole_bandwidths_hz: [700, 6000]
      zeros_hz: [2000]
      zero_bandwidths_hz: [4000]
    duration_ms: [50, 150, 1000]
    duration_spread: 0.7
  din:
    note: an animal, a machine or a chime, as loud as the speaker
    class: loud-noise
    frication:
      level_db: -8
      poles_hz: [900, 2800]
      pole_bandwidths_hz: [1200, 3000]
      zeros_hz: [5000]
      zero_bandwidths_hz: [7000]
    duration_ms: [50, 150, 1000]
    duration_spread: 0.7
