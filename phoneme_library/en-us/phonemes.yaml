# Levels are relative to a neutral vowel. A consonant's formants are its loci.
# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
phonemes:
  iy:
    ipa: i
    note: heed
    class: vowel
    tags: [front]
    formants_hz: [308, 2303, 2678, 3634]
    bandwidths_hz: [121, 223, 358, 301]
    voice_db: -0.3
    aspiration_db: -38.7
    tilt_db: 0.2
    coarticulation: [0.05, 0.01]
    duration_ms: [10, 26, 600]
    duration_spread: 0.97
  ih:
    ipa: ɪ
    note: hid
    class: vowel
    tags: [front, short]
    formants_hz: [442, 1943, 2507, 3626]
    bandwidths_hz: [133, 180, 258, 328]
    voice_db: 1.7
    aspiration_db: -38.5
    tilt_db: 0
    coarticulation: [0.11, 0.16]
    duration_ms: [10, 14, 350]
    duration_spread: 0.7
  eh:
    ipa: ɛ
    note: head
    class: vowel
    tags: [front, short]
    formants_hz: [645, 1731, 2469, 3592]
    bandwidths_hz: [173, 209, 332, 386]
    voice_db: 2.9
    aspiration_db: -38.2
    tilt_db: 0.4
    coarticulation: [0.11, 0.16]
    duration_ms: [10, 24, 350]
    duration_spread: 0.92
  ae:
    ipa: æ
    note: had
    class: vowel
    tags: [front]
    formants_hz: [768, 1645, 2438, 3564]
    bandwidths_hz: [216, 254, 356, 458]
    voice_db: 2
    aspiration_db: -40.3
    tilt_db: 2.3
    coarticulation: [0.08, 0.14]
    duration_ms: [10, 40, 600]
    duration_spread: 0.93
  aa:
    ipa: ɑ
    note: hod
    class: vowel
    formants_hz: [785, 1097, 2349, 3400]
    bandwidths_hz: [207, 197, 381, 447]
    voice_db: 1.5
    aspiration_db: -38.2
    tilt_db: 0
    coarticulation: [0.11, 0.1]
    duration_ms: [10, 36, 600]
    duration_spread: 0.97
  ao:
    ipa: ɔ
    note: hawed
    class: vowel
    tags: [round]
    formants_hz: [662, 884, 2647, 3375]
    bandwidths_hz: [213, 170, 360, 457]
    voice_db: 1
    aspiration_db: -37.2
    tilt_db: 0
    coarticulation: [0.08, 0.08]
    duration_ms: [10, 44, 600]
    duration_spread: 0.93
  ah:
    ipa: ʌ
    note: hud
    class: vowel
    tags: [short]
    formants_hz: [724, 1215, 2525, 3497]
    bandwidths_hz: [191, 204, 339, 419]
    voice_db: 2.6
    aspiration_db: -37.3
    tilt_db: 0
    coarticulation: [0.09, 0.11]
    duration_ms: [10, 25, 350]
    duration_spread: 0.9
  uh:
    ipa: ʊ
    note: hood
    class: vowel
    tags: [round, short]
    formants_hz: [469, 1064, 2425, 3407]
    bandwidths_hz: [137, 233, 339, 334]
    voice_db: 2.7
    aspiration_db: -31.8
    tilt_db: 0
    coarticulation: [0.14, 0.12]
    duration_ms: [10, 19, 250]
    duration_spread: 0.89
  er:
    ipa: ɝ
    note: heard
    class: vowel
    formants_hz: [483, 1333, 1572, 3155]
    bandwidths_hz: [152, 217, 275, 470]
    voice_db: -1
    aspiration_db: -37.5
    tilt_db: 0
    coarticulation: [0.13, 0.01]
    duration_ms: [10, 32, 600]
    duration_spread: 0.94
  ax:
    ipa: ə
    note: the first vowel of about, which takes its colour from its neighbours
    class: vowel
    formants_hz: [533, 1445, 2480, 3546]
    bandwidths_hz: [191, 219, 333, 410]
    voice_db: -0.3
    aspiration_db: -39.3
    tilt_db: 0.6
    coarticulation: [0.16, 0.3]
    duration_ms: [10, 12, 350]
    duration_spread: 0.7
  oa:
    ipa: o
    note: 'the close allophone of ao before r: four'
    class: vowel
    tags: [round]
    formants_hz: [483, 706, 2233, 3308]
    bandwidths_hz: [135, 138, 339, 312]
    voice_db: 1.3
    aspiration_db: -31.9
    tilt_db: 0
    coarticulation: [0.1, 0.06]
    duration_ms: [10, 20, 600]
    duration_spread: 0.86
  ey:
    ipa: eɪ
    note: hayed
    class: vowel
    tags: [front]
    parts:
      start:
        formants_hz: [500, 1905, 2503, 3555]
        bandwidths_hz: [129, 184, 274, 376]
        voice_db: 1.9
        aspiration_db: -40
        tilt_db: 0
        coarticulation: [0.09, 0]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
      end:
        formants_hz: [358, 2222, 2573, 3630]
        bandwidths_hz: [124, 228, 309, 309]
        voice_db: -0.5
        aspiration_db: -39.5
        tilt_db: 0.5
        coarticulation: [0.05, 0.08]
        duration_ms: [10, 13, 450]
        duration_spread: 0.7
  ay:
    ipa: aɪ
    note: hide
    class: vowel
    parts:
      start:
        formants_hz: [778, 1218, 2419, 3433]
        bandwidths_hz: [195, 176, 381, 491]
        voice_db: 1.1
        aspiration_db: -39.5
        tilt_db: 0.2
        coarticulation: [0.14, 0.05]
        duration_ms: [10, 23, 450]
        duration_spread: 0.9
      end:
        formants_hz: [482, 1992, 2428, 3595]
        bandwidths_hz: [175, 233, 339, 456]
        voice_db: 0
        aspiration_db: -40.5
        tilt_db: 0.3
        coarticulation: [0.12, 0.19]
        duration_ms: [10, 13, 450]
        duration_spread: 0.7
  oy:
    ipa: ɔɪ
    note: hoyed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [522, 796, 2361, 3355]
        bandwidths_hz: [143, 150, 300, 281]
        voice_db: 1.5
        aspiration_db: -35.1
        tilt_db: 0
        coarticulation: [0.1, 0.02]
        duration_ms: [10, 26, 450]
        duration_spread: 0.86
      end:
        formants_hz: [431, 1978, 2330, 3497]
        bandwidths_hz: [122, 175, 212, 343]
        voice_db: -1.5
        aspiration_db: -40.3
        tilt_db: 0
        coarticulation: [0.1, 0.15]
        duration_ms: [10, 19, 450]
        duration_spread: 0.76
  aw:
    ipa: aʊ
    note: how'd
    class: vowel
    parts:
      start:
        formants_hz: [795, 1511, 2428, 3442]
        bandwidths_hz: [197, 208, 363, 481]
        voice_db: 1.4
        aspiration_db: -39
        tilt_db: 1.1
        coarticulation: [0.23, 0.05]
        duration_ms: [10, 18, 450]
        duration_spread: 0.79
      end:
        formants_hz: [574, 904, 2478, 3322]
        bandwidths_hz: [191, 198, 339, 448]
        voice_db: -0.2
        aspiration_db: -39.1
        tilt_db: 0.1
        coarticulation: [0.16, 0.05]
        duration_ms: [10, 22, 450]
        duration_spread: 0.88
  ow:
    ipa: oʊ
    note: hoed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [565, 1141, 2401, 3367]
        bandwidths_hz: [153, 184, 339, 370]
        voice_db: 2
        aspiration_db: -36.6
        tilt_db: 0
        coarticulation: [0.22, 0.01]
        duration_ms: [10, 15, 450]
        duration_spread: 0.7
      end:
        formants_hz: [426, 830, 2531, 3382]
        bandwidths_hz: [171, 178, 339, 406]
        voice_db: -1
        aspiration_db: -36.4
        tilt_db: 0
        coarticulation: [0, 0.12]
        duration_ms: [10, 15, 450]
        duration_spread: 0.73
  uw:
    ipa: u
    note: who'd
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [366, 1443, 2252, 3418]
        bandwidths_hz: [108, 227, 274, 341]
        voice_db: 0.8
        aspiration_db: -32.9
        tilt_db: 0
        coarticulation: [0.19, 0.11]
        duration_ms: [10, 15, 450]
        duration_spread: 0.7
      end:
        formants_hz: [333, 890, 2345, 3441]
        bandwidths_hz: [138, 195, 327, 377]
        voice_db: -1.2
        aspiration_db: -33.9
        tilt_db: 0
        coarticulation: [0, 0.15]
        duration_ms: [10, 16, 450]
        duration_spread: 0.86
  ux:
    ipa: ʉ
    note: 'the fronted uw of many speakers after the tongue tip: two'
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [335, 1948, 2330, 3418]
        bandwidths_hz: [105, 163, 234, 287]
        voice_db: 0.2
        aspiration_db: -36.4
        tilt_db: 0
        coarticulation: [0.12, 0.12]
        duration_ms: [10, 15, 450]
        duration_spread: 0.7
      end:
        formants_hz: [310, 1465, 2275, 3377]
        bandwidths_hz: [113, 233, 230, 264]
        voice_db: -1
        aspiration_db: -35.3
        tilt_db: 0
        coarticulation: [0.1, 0.13]
        duration_ms: [10, 13, 450]
        duration_spread: 0.7
  w:
    ipa: w
    note: we
    class: approximant
    tags: [consonant, round]
    formants_hz: [327, 651, 2222, 3267]
    bandwidths_hz: [166, 223, 339, 343]
    voice_db: -4.5
    aspiration_db: -36.6
    tilt_db: 0
    coarticulation: [0.04, 0.1]
    duration_ms: [10, 18, 350]
    duration_spread: 0.78
  y:
    ipa: j
    note: you
    class: approximant
    tags: [consonant, front]
    formants_hz: [258, 2267, 2725, 3594]
    bandwidths_hz: [120, 204, 504, 291]
    voice_db: -2.5
    aspiration_db: -41
    tilt_db: 0.2
    coarticulation: [0.02, 0.06]
    duration_ms: [10, 13, 350]
    duration_spread: 0.7
  r:
    ipa: ɹ
    note: red
    class: approximant
    tags: [consonant]
    formants_hz: [417, 1154, 1465, 3040]
    bandwidths_hz: [159, 233, 248, 529]
    voice_db: -1.3
    aspiration_db: -37.7
    tilt_db: 0
    coarticulation: [0.08, 0.09]
    duration_ms: [10, 13, 350]
    duration_spread: 0.7
  rx:
    ipa: ɹ
    note: 'r after a vowel: car'
    class: approximant
    formants_hz: [487, 1289, 1509, 3194]
    bandwidths_hz: [150, 168, 186, 409]
    voice_db: -0.6
    aspiration_db: -37.3
    tilt_db: 0
    coarticulation: [0.16, 0.06]
    duration_ms: [10, 15, 350]
    duration_spread: 0.7
  l:
    ipa: l
    note: let
    class: approximant
    place: alveolar
    tags: [consonant]
    formants_hz: [400, 985, 2737, 3653]
    bandwidths_hz: [178, 232, 308, 310]
    voice_db: -0.9
    aspiration_db: -35.6
    tilt_db: 0.2
    coarticulation: [0, 0.05]
    duration_ms: [10, 16, 350]
    duration_spread: 0.71
  lx:
    ipa: ɫ
    note: 'dark l: tell'
    class: approximant
    formants_hz: [486, 805, 2787, 3485]
    bandwidths_hz: [159, 160, 339, 345]
    voice_db: -1.8
    aspiration_db: -36.5
    tilt_db: 0
    coarticulation: [0.13, 0]
    duration_ms: [10, 21, 350]
    duration_spread: 0.81
  dx:
    ipa: ɾ
    note: 'the flap: city'
    class: approximant
    place: alveolar
    transition_states: 1
    formants_hz: [355, 1654, 2498, 3539]
    bandwidths_hz: [189, 180, 286, 503]
    voice_db: -8.1
    aspiration_db: -49.8
    tilt_db: 0.6
    coarticulation: [0.24, 0.24]
    duration_ms: [10, 11, 40]
    duration_spread: 0.7
  m:
    ipa: m
    note: me
    class: nasal
    place: labial
    tags: [consonant]
    formants_hz: [416, 1025, 2246, 3167]
    nasal:
      level_db: 2.4
      poles_hz: [249, 905, 1235, 2195, 3239, 4289]
      pole_bandwidths_hz: [165, 348, 550, 378, 535, 1059]
      zeros_hz: [830, 3273]
      zero_bandwidths_hz: [378, 954]
    coarticulation: [0.35, 0.34]
    duration_ms: [10, 25, 450]
    duration_spread: 0.79
  n:
    ipa: n
    note: knee
    class: nasal
    place: alveolar
    tags: [consonant]
    formants_hz: [413, 1662, 2697, 3647]
    nasal:
      level_db: 2.3
      poles_hz: [252, 1047, 1508, 2510, 3445, 3981]
      pole_bandwidths_hz: [191, 542, 412, 391, 800, 1059]
      zeros_hz: [1150, 3317]
      zero_bandwidths_hz: [501, 567]
    coarticulation: [0.38, 0.18]
    duration_ms: [10, 20, 450]
    duration_spread: 0.79
  ng:
    ipa: ŋ
    note: sing
    class: nasal
    place: velar
    tags: [consonant]
    formants_hz: [376, 2210, 2451, 3601]
    nasal:
      level_db: 2.3
      poles_hz: [271, 1092, 1956, 2418, 3626, 4383]
      pole_bandwidths_hz: [191, 696, 528, 333, 543, 1059]
      zeros_hz: [1816, 3520]
      zero_bandwidths_hz: [806, 758]
    coarticulation: [0.4, 0.28]
    duration_ms: [10, 23, 450]
    duration_spread: 0.81
  f:
    ipa: f
    note: fee
    class: fricative
    place: labial
    tags: [consonant]
    formants_hz: [394, 1069, 2191, 3370]
    frication:
      level_db: -33.5
      poles_hz: [1565, 6260]
      pole_bandwidths_hz: [1451, 6325]
      zeros_hz: [1520]
      zero_bandwidths_hz: [2660]
    coarticulation: [0.45, 0.45]
    duration_ms: [20, 51, 400]
    duration_spread: 0.7
  v:
    ipa: v
    note: vee
    class: voiced-fricative
    place: labial
    tags: [consonant]
    formants_hz: [285, 1094, 2056, 3276]
    bandwidths_hz: [191, 217, 188, 186]
    voice_db: -13.9
    tilt_db: 14.7
    frication:
      level_db: -40.4
      poles_hz: [1432, 6051]
      pole_bandwidths_hz: [1308, 7698]
      zeros_hz: [1586]
      zero_bandwidths_hz: [3925]
    coarticulation: [0.36, 0.32]
    duration_ms: [10, 17, 300]
    duration_spread: 0.7
  th:
    ipa: θ
    note: thin
    class: fricative
    place: dental
    tags: [consonant]
    formants_hz: [391, 1435, 2584, 3652]
    frication:
      level_db: -35.8
      poles_hz: [1633, 5798]
      pole_bandwidths_hz: [2589, 6619]
      zeros_hz: [2388]
      zero_bandwidths_hz: [2267]
    coarticulation: [0.36, 0.27]
    duration_ms: [20, 44, 400]
    duration_spread: 0.7
  dh:
    ipa: ð
    note: then
    class: voiced-fricative
    place: dental
    tags: [consonant]
    formants_hz: [328, 1444, 2630, 3768]
    bandwidths_hz: [191, 178, 196, 177]
    voice_db: -15.1
    tilt_db: 6.1
    frication:
      level_db: -40.7
      poles_hz: [1771, 5866]
      pole_bandwidths_hz: [2114, 4990]
      zeros_hz: [2425]
      zero_bandwidths_hz: [2288]
    coarticulation: [0.21, 0.22]
    duration_ms: [10, 13, 150]
    duration_spread: 0.7
  s:
    ipa: s
    note: see
    class: fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [371, 1542, 2642, 3772]
    frication:
      level_db: -21.2
      poles_hz: [4171, 5514]
      pole_bandwidths_hz: [1648, 3556]
      zeros_hz: [2476]
      zero_bandwidths_hz: [2060]
    coarticulation: [0.35, 0.24]
    duration_ms: [20, 53, 400]
    duration_spread: 0.7
  z:
    ipa: z
    note: zoo
    class: voiced-fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [292, 1554, 2636, 3868]
    bandwidths_hz: [191, 138, 155, 197]
    voice_db: -18.9
    tilt_db: 5
    frication:
      level_db: -24.5
      poles_hz: [4159, 5487]
      pole_bandwidths_hz: [1574, 3842]
      zeros_hz: [2250]
      zero_bandwidths_hz: [2123]
    coarticulation: [0.15, 0.16]
    duration_ms: [10, 20, 300]
    duration_spread: 0.72
  sh:
    ipa: ʃ
    note: she
    class: fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [338, 1802, 2501, 3239]
    frication:
      level_db: -16.1
      poles_hz: [2498, 3427]
      pole_bandwidths_hz: [1002, 4657]
      zeros_hz: [1031]
      zero_bandwidths_hz: [649]
    coarticulation: [0.35, 0.18]
    duration_ms: [20, 59, 400]
    duration_spread: 0.7
  zh:
    ipa: ʒ
    note: measure
    class: voiced-fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [263, 1869, 2591, 3474]
    bandwidths_hz: [191, 111, 158, 249]
    voice_db: -19.6
    tilt_db: 12.9
    frication:
      level_db: -17.4
      poles_hz: [2265, 4256]
      pole_bandwidths_hz: [667, 3856]
      zeros_hz: [952]
      zero_bandwidths_hz: [1073]
    coarticulation: [0.25, 0.25]
    duration_ms: [10, 37, 300]
    duration_spread: 0.73
  hh:
    ipa: h
    note: he; a voiceless start of the next vowel
    class: aspiration
    place: glottal
    transition_states: 1
    tags: [consonant]
    formants_hz: [576, 1475, 2422, 3190]
    bandwidths_hz: [210, 261, 273, 326]
    aspiration_db: -32.5
    coarticulation: [0.08, 0.83]
    duration_ms: [10, 32, 200]
    duration_spread: 0.86
  p:
    ipa: p
    note: pea
    place: labial
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [342, 1003, 2043, 3388]
        bandwidths_hz: [174, 170, 252, 312]
        aspiration_db: -62.5
        coarticulation: [0.5, 0.26]
        duration_ms: [10, 20, 250]
        duration_spread: 0.71
      burst:
        class: burst
        formants_hz: [355, 1031, 2105, 3359]
        bandwidths_hz: [168, 263, 265, 244]
        aspiration_db: -32.1
        frication:
          level_db: -32
          poles_hz: [797, 3670]
          pole_bandwidths_hz: [2228, 4490]
          zeros_hz: [2227]
          zero_bandwidths_hz: [5476]
        coarticulation: [0, 0.48]
        duration_ms: [10, 19, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [399, 1086, 2153, 3236]
        bandwidths_hz: [247, 230, 298, 307]
        aspiration_db: -28.2
        coarticulation: [0, 0.73]
        duration_ms: [10, 24, 180]
        duration_spread: 0.7
  b:
    ipa: b
    note: bee
    place: labial
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [195, 1048, 2208, 3454]
        bandwidths_hz: [254, 287, 435, 231]
        voice_db: -7
        tilt_db: 24.6
        coarticulation: [0.32, 0.2]
        duration_ms: [10, 14, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [227, 1023, 2145, 3335]
        bandwidths_hz: [218, 212, 265, 331]
        voice_db: -12.1
        aspiration_db: -40.5
        tilt_db: 0
        frication:
          level_db: -36.8
          poles_hz: [971, 3825]
          pole_bandwidths_hz: [1814, 4521]
          zeros_hz: [1645]
          zero_bandwidths_hz: [5501]
        coarticulation: [0.09, 0.6]
        duration_ms: [10, 19, 30]
        duration_spread: 0.7
  t:
    ipa: t
    note: tea
    place: alveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [287, 1725, 2548, 3762]
        bandwidths_hz: [152, 215, 311, 439]
        aspiration_db: -62.5
        coarticulation: [0.5, 0.08]
        duration_ms: [10, 13, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [385, 1761, 2648, 3711]
        bandwidths_hz: [195, 294, 405, 298]
        aspiration_db: -26.4
        frication:
          level_db: -29.3
          poles_hz: [3206, 4517]
          pole_bandwidths_hz: [1213, 3321]
          zeros_hz: [2964]
          zero_bandwidths_hz: [2249]
        coarticulation: [0, 0.26]
        duration_ms: [10, 25, 80]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [406, 1726, 2641, 3600]
        bandwidths_hz: [269, 203, 299, 260]
        aspiration_db: -26.7
        frication:
          level_db: -35
          poles_hz: [2882, 4637]
          pole_bandwidths_hz: [1428, 4453]
          zeros_hz: [2215]
          zero_bandwidths_hz: [4657]
        coarticulation: [0.08, 0.48]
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
        formants_hz: [196, 1707, 2627, 3701]
        bandwidths_hz: [254, 344, 364, 314]
        voice_db: -9.5
        tilt_db: 20.3
        coarticulation: [0.33, 0.23]
        duration_ms: [10, 13, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1797, 2666, 3743]
        bandwidths_hz: [241, 162, 237, 281]
        voice_db: -14.2
        aspiration_db: -33.2
        tilt_db: 0
        frication:
          level_db: -32.5
          poles_hz: [2929, 4283]
          pole_bandwidths_hz: [1701, 3249]
          zeros_hz: [2964]
          zero_bandwidths_hz: [3776]
        coarticulation: [0, 0.37]
        duration_ms: [10, 24, 40]
        duration_spread: 0.7
  k:
    ipa: k
    note: coo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [264, 1612, 2003, 3698]
        bandwidths_hz: [189, 203, 293, 321]
        aspiration_db: -62.5
        coarticulation: [0.6, 0.31]
        duration_ms: [10, 13, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [348, 1535, 2050, 3567]
        bandwidths_hz: [274, 193, 391, 301]
        aspiration_db: -35.3
        frication:
          level_db: -28.6
          poles_hz: [1246, 3851]
          pole_bandwidths_hz: [862, 1097]
          zeros_hz: [3021]
          zero_bandwidths_hz: [1332]
        coarticulation: [0, 0.39]
        duration_ms: [10, 24, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [332, 1664, 2218, 3391]
        bandwidths_hz: [269, 232, 383, 381]
        aspiration_db: -27.7
        coarticulation: [0.25, 0.69]
        duration_ms: [10, 31, 180]
        duration_spread: 0.7
  g:
    ipa: ɡ
    note: goo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [199, 1975, 2170, 3616]
        bandwidths_hz: [254, 659, 428, 240]
        voice_db: -11
        tilt_db: 20.2
        coarticulation: [0.3, 0.41]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1617, 2212, 3698]
        bandwidths_hz: [220, 342, 343, 232]
        voice_db: -17.7
        aspiration_db: -34.1
        tilt_db: 0
        frication:
          level_db: -30.2
          poles_hz: [1246, 3746]
          pole_bandwidths_hz: [622, 1325]
          zeros_hz: [3267]
          zero_bandwidths_hz: [1594]
        coarticulation: [0, 0.42]
        duration_ms: [10, 24, 50]
        duration_spread: 0.7
  kj:
    ipa: kʲ
    note: 'the fronted release of k: key'
    class: burst
    place: velar
    formants_hz: [300, 2224, 2780, 3327]
    bandwidths_hz: [183, 231, 242, 320]
    aspiration_db: -29.1
    frication:
      level_db: -26.4
      poles_hz: [2541, 3818]
      pole_bandwidths_hz: [597, 1814]
      zeros_hz: [2540]
      zero_bandwidths_hz: [1593]
    coarticulation: [0.05, 0.37]
    duration_ms: [10, 27, 50]
    duration_spread: 0.7
  gj:
    ipa: ɡʲ
    note: 'the fronted release of g: geese'
    class: burst
    place: velar
    formants_hz: [223, 2265, 2591, 3595]
    bandwidths_hz: [222, 218, 281, 282]
    voice_db: -16.6
    aspiration_db: -37.6
    tilt_db: 0
    frication:
      level_db: -30.8
      poles_hz: [2353, 3695]
      pole_bandwidths_hz: [616, 2232]
      zeros_hz: [2278]
      zero_bandwidths_hz: [2179]
    coarticulation: [0.03, 0.33]
    duration_ms: [10, 25, 50]
    duration_spread: 0.7
  q:
    ipa: ʔ
    note: a glottal stop, or the creak that stands for one
    class: voiced-closure
    place: glottal
    transition_states: 0
    formants_hz: [490, 1556, 2492, 3535]
    bandwidths_hz: [185, 235, 334, 457]
    voice_db: -22.3
    tilt_db: 0
    coarticulation: [0.36, 0.59]
    duration_ms: [10, 31, 100]
    duration_spread: 0.7
  ch:
    ipa: tʃ
    note: cheap
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [293, 1800, 2542, 3565]
        bandwidths_hz: [133, 148, 213, 259]
        aspiration_db: -57.4
        coarticulation: [0.44, 0.25]
        duration_ms: [10, 12, 250]
        duration_spread: 0.7
      release:
        class: fricative
        formants_hz: [341, 1936, 2506, 3443]
        frication:
          level_db: -18.1
          poles_hz: [2344, 3505]
          pole_bandwidths_hz: [1200, 4657]
          zeros_hz: [1091]
          zero_bandwidths_hz: [753]
        coarticulation: [0.2, 0.32]
        duration_ms: [10, 28, 220]
        duration_spread: 0.76
  jh:
    ipa: dʒ
    note: jeep
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [212, 1878, 2605, 3450]
        bandwidths_hz: [254, 295, 432, 258]
        voice_db: -14.4
        tilt_db: 20
        coarticulation: [0.3, 0.24]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      release:
        class: voiced-fricative
        formants_hz: [281, 1871, 2507, 3259]
        bandwidths_hz: [191, 85, 169, 242]
        voice_db: -29.3
        tilt_db: 5
        frication:
          level_db: -19.5
          poles_hz: [2548, 3505]
          pole_bandwidths_hz: [810, 4657]
          zeros_hz: [1167]
          zero_bandwidths_hz: [954]
        coarticulation: [0.19, 0.2]
        duration_ms: [10, 17, 140]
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
    voice_db: -35.1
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
