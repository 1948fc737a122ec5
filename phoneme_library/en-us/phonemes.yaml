# Levels are relative to a neutral vowel. A consonant's formants are its loci.
# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
phonemes:
  iy:
    ipa: i
    note: heed
    class: vowel
    tags: [front]
    formants_hz: [299, 2263, 2741, 3664]
    bandwidths_hz: [99, 202, 382, 311]
    voice_db: -1.3
    aspiration_db: -37.3
    tilt_db: 1.4
    coarticulation: [0.04, 0]
    duration_ms: [10, 36, 400]
    duration_spread: 1.09
  ih:
    ipa: ɪ
    note: hid
    class: vowel
    tags: [front, short]
    formants_hz: [452, 1871, 2491, 3643]
    bandwidths_hz: [133, 187, 269, 341]
    voice_db: 2
    aspiration_db: -36.7
    tilt_db: 0.2
    coarticulation: [0.14, 0.15]
    duration_ms: [10, 17, 250]
    duration_spread: 0.81
  eh:
    ipa: ɛ
    note: head
    class: vowel
    tags: [front, short]
    formants_hz: [661, 1736, 2527, 3653]
    bandwidths_hz: [152, 178, 311, 385]
    voice_db: 2.7
    aspiration_db: -37.9
    tilt_db: 2.8
    coarticulation: [0.1, 0.17]
    duration_ms: [10, 38, 250]
    duration_spread: 0.98
  ae:
    ipa: æ
    note: had
    class: vowel
    tags: [front]
    formants_hz: [767, 1636, 2405, 3570]
    bandwidths_hz: [185, 235, 364, 529]
    voice_db: 0.2
    aspiration_db: -40.5
    tilt_db: 3
    coarticulation: [0.05, 0.12]
    duration_ms: [10, 62, 400]
    duration_spread: 1.01
  aa:
    ipa: ɑ
    note: hod
    class: vowel
    formants_hz: [750, 1036, 2278, 3409]
    bandwidths_hz: [174, 191, 335, 420]
    voice_db: 1.1
    aspiration_db: -36.8
    tilt_db: 0.1
    coarticulation: [0.12, 0.1]
    duration_ms: [10, 46, 400]
    duration_spread: 1.06
  ao:
    ipa: ɔ
    note: hawed
    class: vowel
    tags: [round]
    formants_hz: [718, 918, 2753, 3456]
    bandwidths_hz: [233, 164, 351, 479]
    voice_db: 1.4
    aspiration_db: -34.7
    tilt_db: 2.1
    coarticulation: [0.06, 0.12]
    duration_ms: [10, 88, 400]
    duration_spread: 0.83
  ah:
    ipa: ʌ
    note: hud
    class: vowel
    tags: [short]
    formants_hz: [737, 1211, 2567, 3488]
    bandwidths_hz: [185, 152, 339, 478]
    voice_db: 1.7
    aspiration_db: -38.4
    tilt_db: 0.2
    coarticulation: [0.12, 0.21]
    duration_ms: [10, 28, 250]
    duration_spread: 0.91
  uh:
    ipa: ʊ
    note: hood
    class: vowel
    tags: [round, short]
    formants_hz: [481, 1213, 2393, 3396]
    bandwidths_hz: [129, 233, 321, 374]
    voice_db: 3.2
    aspiration_db: -32.7
    tilt_db: 0
    coarticulation: [0.16, 0.16]
    duration_ms: [10, 18, 250]
    duration_spread: 0.89
  er:
    ipa: ɝ
    note: heard
    class: vowel
    formants_hz: [463, 1367, 1588, 3279]
    bandwidths_hz: [134, 197, 275, 446]
    voice_db: -0.8
    aspiration_db: -38
    tilt_db: 0
    coarticulation: [0.12, 0]
    duration_ms: [10, 41, 400]
    duration_spread: 1.09
  ax:
    ipa: ə
    note: the first vowel of about, which takes its colour from its neighbours
    class: vowel
    formants_hz: [502, 1526, 2461, 3554]
    bandwidths_hz: [191, 220, 329, 428]
    voice_db: 0
    aspiration_db: -35.7
    tilt_db: 0.9
    coarticulation: [0.18, 0.32]
    duration_ms: [10, 12, 200]
    duration_spread: 0.7
  oa:
    ipa: o
    note: 'the close allophone of ao before r: four'
    class: vowel
    tags: [round]
    formants_hz: [470, 706, 2256, 3365]
    bandwidths_hz: [133, 156, 316, 350]
    voice_db: 0.1
    aspiration_db: -30.6
    tilt_db: 0
    coarticulation: [0.07, 0.03]
    duration_ms: [10, 26, 400]
    duration_spread: 0.95
  ey:
    ipa: eɪ
    note: hayed
    class: vowel
    tags: [front]
    parts:
      start:
        formants_hz: [473, 1965, 2544, 3606]
        bandwidths_hz: [108, 182, 316, 383]
        voice_db: 1.3
        aspiration_db: -38.7
        tilt_db: 1.7
        coarticulation: [0.08, 0]
        duration_ms: [10, 19, 300]
        duration_spread: 0.89
      end:
        formants_hz: [330, 2212, 2600, 3670]
        bandwidths_hz: [103, 225, 332, 327]
        voice_db: -1.1
        aspiration_db: -39.6
        tilt_db: 1
        coarticulation: [0.13, 0.02]
        duration_ms: [10, 14, 300]
        duration_spread: 0.7
  ay:
    ipa: aɪ
    note: hide
    class: vowel
    parts:
      start:
        formants_hz: [782, 1224, 2426, 3482]
        bandwidths_hz: [187, 163, 381, 480]
        voice_db: 0.3
        aspiration_db: -39.2
        tilt_db: 1.8
        coarticulation: [0.16, 0.03]
        duration_ms: [10, 32, 300]
        duration_spread: 1.03
      end:
        formants_hz: [454, 1994, 2432, 3617]
        bandwidths_hz: [182, 233, 339, 436]
        voice_db: -0.9
        aspiration_db: -40.5
        tilt_db: 2.1
        coarticulation: [0.14, 0.17]
        duration_ms: [10, 14, 300]
        duration_spread: 0.7
  oy:
    ipa: ɔɪ
    note: hoyed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [496, 806, 2506, 3354]
        bandwidths_hz: [95, 126, 260, 229]
        voice_db: 1.9
        aspiration_db: -30.8
        tilt_db: 0
        coarticulation: [0.08, 0]
        duration_ms: [10, 43, 300]
        duration_spread: 0.93
      end:
        formants_hz: [428, 1893, 2289, 3455]
        bandwidths_hz: [100, 142, 209, 273]
        voice_db: 3.4
        aspiration_db: -34.5
        tilt_db: 0
        coarticulation: [0.09, 0.12]
        duration_ms: [10, 28, 300]
        duration_spread: 0.9
  aw:
    ipa: aʊ
    note: how'd
    class: vowel
    parts:
      start:
        formants_hz: [783, 1545, 2364, 3429]
        bandwidths_hz: [168, 176, 375, 505]
        voice_db: 1.6
        aspiration_db: -38.1
        tilt_db: 2.4
        coarticulation: [0.23, 0.04]
        duration_ms: [10, 35, 300]
        duration_spread: 0.93
      end:
        formants_hz: [577, 961, 2454, 3350]
        bandwidths_hz: [191, 225, 339, 529]
        voice_db: -0.6
        aspiration_db: -38.8
        tilt_db: 1.6
        coarticulation: [0.14, 0]
        duration_ms: [10, 30, 300]
        duration_spread: 0.96
  ow:
    ipa: oʊ
    note: hoed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [584, 1223, 2328, 3406]
        bandwidths_hz: [122, 154, 306, 383]
        voice_db: 1.1
        aspiration_db: -35.6
        tilt_db: 0
        coarticulation: [0.18, 0.09]
        duration_ms: [10, 22, 300]
        duration_spread: 0.97
      end:
        formants_hz: [425, 882, 2429, 3398]
        bandwidths_hz: [191, 189, 339, 465]
        voice_db: -2.2
        aspiration_db: -36.4
        tilt_db: 0
        coarticulation: [0.02, 0.06]
        duration_ms: [10, 16, 300]
        duration_spread: 0.86
  uw:
    ipa: u
    note: who'd
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [361, 1510, 2166, 3335]
        bandwidths_hz: [91, 163, 255, 307]
        voice_db: 0.7
        aspiration_db: -33.5
        tilt_db: 0
        coarticulation: [0.17, 0.22]
        duration_ms: [10, 17, 300]
        duration_spread: 0.75
      end:
        formants_hz: [327, 938, 2296, 3472]
        bandwidths_hz: [111, 150, 299, 428]
        voice_db: -3.6
        aspiration_db: -31.8
        tilt_db: 0
        coarticulation: [0.05, 0.11]
        duration_ms: [10, 13, 300]
        duration_spread: 0.7
  ux:
    ipa: ʉ
    note: 'the fronted uw of many speakers after the tongue tip: two'
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [334, 1930, 2330, 3500]
        bandwidths_hz: [102, 166, 240, 271]
        voice_db: 0
        aspiration_db: -39.1
        tilt_db: 0
        coarticulation: [0.2, 0.13]
        duration_ms: [10, 12, 300]
        duration_spread: 0.7
      end:
        formants_hz: [309, 1420, 2314, 3474]
        bandwidths_hz: [118, 233, 269, 340]
        voice_db: -2
        aspiration_db: -33.9
        tilt_db: 0
        coarticulation: [0.17, 0.14]
        duration_ms: [10, 12, 300]
        duration_spread: 0.7
  w:
    ipa: w
    note: we
    class: approximant
    tags: [consonant, round]
    formants_hz: [321, 621, 2248, 3350]
    bandwidths_hz: [191, 233, 339, 460]
    voice_db: -3.6
    aspiration_db: -37
    tilt_db: 0
    coarticulation: [0.06, 0.12]
    duration_ms: [10, 18, 250]
    duration_spread: 0.78
  y:
    ipa: j
    note: you
    class: approximant
    tags: [consonant, front]
    formants_hz: [252, 2261, 2751, 3598]
    bandwidths_hz: [103, 238, 529, 340]
    voice_db: -3.5
    aspiration_db: -39.4
    tilt_db: 0
    coarticulation: [0, 0.09]
    duration_ms: [10, 14, 250]
    duration_spread: 0.7
  r:
    ipa: ɹ
    note: red
    class: approximant
    tags: [consonant]
    formants_hz: [396, 1126, 1451, 3113]
    bandwidths_hz: [153, 233, 339, 529]
    voice_db: -2.6
    aspiration_db: -38.2
    tilt_db: 0
    coarticulation: [0.09, 0.09]
    duration_ms: [10, 15, 250]
    duration_spread: 0.7
  rx:
    ipa: ɹ
    note: 'r after a vowel: car'
    class: approximant
    formants_hz: [498, 1310, 1575, 3325]
    bandwidths_hz: [148, 184, 205, 489]
    voice_db: -0.7
    aspiration_db: -36.2
    tilt_db: 0
    coarticulation: [0.14, 0.05]
    duration_ms: [10, 19, 250]
    duration_spread: 0.84
  l:
    ipa: l
    note: let
    class: approximant
    place: alveolar
    tags: [consonant]
    formants_hz: [380, 980, 2694, 3622]
    bandwidths_hz: [184, 233, 339, 385]
    voice_db: -2.3
    aspiration_db: -34.4
    tilt_db: 0
    coarticulation: [0, 0.07]
    duration_ms: [10, 28, 250]
    duration_spread: 0.95
  lx:
    ipa: ɫ
    note: 'dark l: tell'
    class: approximant
    formants_hz: [491, 813, 2767, 3523]
    bandwidths_hz: [184, 183, 339, 442]
    voice_db: -1.2
    aspiration_db: -34.7
    tilt_db: 0
    coarticulation: [0.1, 0.03]
    duration_ms: [10, 21, 250]
    duration_spread: 0.93
  dx:
    ipa: ɾ
    note: 'the flap: city'
    class: approximant
    place: alveolar
    transition_states: 1
    formants_hz: [346, 1644, 2426, 3387]
    bandwidths_hz: [163, 204, 339, 529]
    voice_db: -6.1
    aspiration_db: -44.3
    tilt_db: 1.9
    coarticulation: [0.25, 0.25]
    duration_ms: [10, 11, 40]
    duration_spread: 0.7
  m:
    ipa: m
    note: me
    class: nasal
    place: labial
    tags: [consonant]
    formants_hz: [403, 1057, 2298, 3205]
    nasal:
      level_db: 1.9
      poles_hz: [258, 940, 1256, 2239, 3301, 4310]
      pole_bandwidths_hz: [172, 557, 741, 495, 654, 1059]
      zeros_hz: [747, 3259]
      zero_bandwidths_hz: [461, 1316]
    coarticulation: [0.3, 0.26]
    duration_ms: [10, 38, 350]
    duration_spread: 0.94
  n:
    ipa: n
    note: knee
    class: nasal
    place: alveolar
    tags: [consonant]
    formants_hz: [389, 1647, 2647, 3675]
    nasal:
      level_db: -1
      poles_hz: [265, 967, 1583, 2500, 3631, 4126]
      pole_bandwidths_hz: [191, 394, 496, 395, 703, 1059]
      zeros_hz: [973, 3499]
      zero_bandwidths_hz: [481, 679]
    coarticulation: [0.32, 0.18]
    duration_ms: [10, 30, 350]
    duration_spread: 0.99
  ng:
    ipa: ŋ
    note: sing
    class: nasal
    place: velar
    tags: [consonant]
    formants_hz: [395, 2111, 2449, 3602]
    nasal:
      level_db: 0.2
      poles_hz: [286, 1108, 1911, 2403, 3631, 4621]
      pole_bandwidths_hz: [191, 526, 622, 373, 511, 1059]
      zeros_hz: [1574, 3453]
      zero_bandwidths_hz: [1179, 921]
    coarticulation: [0.31, 0.22]
    duration_ms: [10, 38, 350]
    duration_spread: 1.05
  f:
    ipa: f
    note: fee
    class: fricative
    place: labial
    tags: [consonant]
    formants_hz: [386, 1054, 2227, 3466]
    frication:
      level_db: -34.2
      poles_hz: [1671, 5452]
      pole_bandwidths_hz: [1491, 8000]
      zeros_hz: [1582]
      zero_bandwidths_hz: [1988]
    coarticulation: [0.45, 0.45]
    duration_ms: [20, 71, 250]
    duration_spread: 0.73
  v:
    ipa: v
    note: vee
    class: voiced-fricative
    place: labial
    tags: [consonant]
    formants_hz: [272, 1133, 2184, 3331]
    bandwidths_hz: [191, 233, 281, 216]
    voice_db: -18.2
    tilt_db: 5.2
    frication:
      level_db: -40.3
      poles_hz: [1715, 5452]
      pole_bandwidths_hz: [1443, 6669]
      zeros_hz: [992]
      zero_bandwidths_hz: [3953]
    coarticulation: [0.28, 0.35]
    duration_ms: [10, 19, 250]
    duration_spread: 0.82
  th:
    ipa: θ
    note: thin
    class: fricative
    place: dental
    tags: [consonant]
    formants_hz: [391, 1587, 2552, 3628]
    frication:
      level_db: -35.3
      poles_hz: [1898, 5607]
      pole_bandwidths_hz: [2443, 7930]
      zeros_hz: [2130]
      zero_bandwidths_hz: [2543]
    coarticulation: [0.19, 0.14]
    duration_ms: [20, 58, 250]
    duration_spread: 0.77
  dh:
    ipa: ð
    note: then
    class: voiced-fricative
    place: dental
    tags: [consonant]
    formants_hz: [326, 1462, 2603, 3760]
    bandwidths_hz: [191, 190, 236, 229]
    voice_db: -18.5
    tilt_db: 5
    frication:
      level_db: -39.2
      poles_hz: [1765, 5720]
      pole_bandwidths_hz: [2051, 5119]
      zeros_hz: [2229]
      zero_bandwidths_hz: [3379]
    coarticulation: [0.1, 0.24]
    duration_ms: [10, 13, 150]
    duration_spread: 0.7
  s:
    ipa: s
    note: see
    class: fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [380, 1552, 2606, 3737]
    frication:
      level_db: -21.9
      poles_hz: [4333, 5479]
      pole_bandwidths_hz: [1609, 3205]
      zeros_hz: [3141]
      zero_bandwidths_hz: [3477]
    coarticulation: [0.25, 0.21]
    duration_ms: [20, 84, 250]
    duration_spread: 0.7
  z:
    ipa: z
    note: zoo
    class: voiced-fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [295, 1547, 2578, 3824]
    bandwidths_hz: [191, 161, 154, 227]
    voice_db: -16.3
    tilt_db: 5
    frication:
      level_db: -26.1
      poles_hz: [4179, 5642]
      pole_bandwidths_hz: [1722, 3175]
      zeros_hz: [2575]
      zero_bandwidths_hz: [3811]
    coarticulation: [0.08, 0.18]
    duration_ms: [10, 39, 250]
    duration_spread: 0.93
  sh:
    ipa: ʃ
    note: she
    class: fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [348, 1807, 2401, 3325]
    frication:
      level_db: -15.3
      poles_hz: [2470, 3427]
      pole_bandwidths_hz: [1088, 3824]
      zeros_hz: [1087]
      zero_bandwidths_hz: [655]
    coarticulation: [0.39, 0.19]
    duration_ms: [20, 92, 250]
    duration_spread: 0.7
  zh:
    ipa: ʒ
    note: measure
    class: voiced-fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [248, 1721, 2598, 3466]
    bandwidths_hz: [183, 111, 158, 250]
    voice_db: -19.8
    tilt_db: 14.4
    frication:
      level_db: -15.9
      poles_hz: [2452, 3990]
      pole_bandwidths_hz: [535, 3162]
      zeros_hz: [931]
      zero_bandwidths_hz: [967]
    coarticulation: [0.17, 0.22]
    duration_ms: [10, 42, 250]
    duration_spread: 0.7
  hh:
    ipa: h
    note: he; a voiceless start of the next vowel
    class: aspiration
    place: glottal
    transition_states: 1
    tags: [consonant]
    formants_hz: [534, 1590, 2404, 3226]
    bandwidths_hz: [322, 364, 322, 409]
    aspiration_db: -32.5
    coarticulation: [0.16, 0.72]
    duration_ms: [10, 19, 200]
    duration_spread: 0.86
  p:
    ipa: p
    note: pea
    place: labial
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [363, 1019, 2062, 3226]
        bandwidths_hz: [152, 233, 339, 382]
        aspiration_db: -49.3
        coarticulation: [0.5, 0.15]
        duration_ms: [10, 14, 180]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [334, 1053, 2108, 3318]
        bandwidths_hz: [231, 423, 256, 248]
        aspiration_db: -27.9
        frication:
          level_db: -28.1
          poles_hz: [805, 3505]
          pole_bandwidths_hz: [2548, 3448]
          zeros_hz: [1869]
          zero_bandwidths_hz: [5966]
        coarticulation: [0, 0.4]
        duration_ms: [10, 19, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [414, 1100, 2176, 3207]
        bandwidths_hz: [290, 364, 356, 319]
        aspiration_db: -25.8
        coarticulation: [0, 0.65]
        duration_ms: [10, 24, 130]
        duration_spread: 0.78
  b:
    ipa: b
    note: bee
    place: labial
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [182, 1162, 2236, 3392]
        bandwidths_hz: [254, 291, 322, 188]
        voice_db: -7.7
        tilt_db: 22.5
        coarticulation: [0.27, 0.14]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [206, 1149, 2197, 3381]
        bandwidths_hz: [191, 223, 262, 331]
        voice_db: -11
        aspiration_db: -40.5
        tilt_db: 0
        frication:
          level_db: -34.8
          poles_hz: [972, 3550]
          pole_bandwidths_hz: [2349, 3682]
          zeros_hz: [1531]
          zero_bandwidths_hz: [5764]
        coarticulation: [0, 0.57]
        duration_ms: [10, 17, 30]
        duration_spread: 0.7
  t:
    ipa: t
    note: tea
    place: alveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [294, 1740, 2487, 3422]
        bandwidths_hz: [176, 233, 339, 442]
        aspiration_db: -51.7
        coarticulation: [0.47, 0.1]
        duration_ms: [10, 13, 180]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [369, 1749, 2614, 3567]
        bandwidths_hz: [298, 423, 471, 381]
        aspiration_db: -23
        frication:
          level_db: -27.4
          poles_hz: [3473, 4517]
          pole_bandwidths_hz: [1269, 3899]
          zeros_hz: [2964]
          zero_bandwidths_hz: [2513]
        coarticulation: [0, 0.23]
        duration_ms: [10, 25, 80]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [354, 1734, 2647, 3609]
        bandwidths_hz: [289, 212, 308, 247]
        aspiration_db: -25.4
        frication:
          level_db: -36.3
          poles_hz: [3388, 4541]
          pole_bandwidths_hz: [1532, 4312]
          zeros_hz: [2964]
          zero_bandwidths_hz: [3587]
        coarticulation: [0, 0.46]
        duration_ms: [10, 41, 130]
        duration_spread: 0.71
  d:
    ipa: d
    note: dee
    place: alveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [222, 1693, 2571, 3653]
        bandwidths_hz: [254, 259, 285, 365]
        voice_db: -11.9
        tilt_db: 20
        coarticulation: [0.28, 0.24]
        duration_ms: [10, 11, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1808, 2575, 3599]
        bandwidths_hz: [252, 172, 257, 291]
        voice_db: -13.8
        aspiration_db: -31.5
        tilt_db: 0
        frication:
          level_db: -30.8
          poles_hz: [3051, 4283]
          pole_bandwidths_hz: [1526, 3303]
          zeros_hz: [2964]
          zero_bandwidths_hz: [3613]
        coarticulation: [0, 0.31]
        duration_ms: [10, 23, 40]
        duration_spread: 0.7
  k:
    ipa: k
    note: coo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [304, 1663, 2093, 3592]
        bandwidths_hz: [177, 233, 339, 327]
        aspiration_db: -53.9
        coarticulation: [0.6, 0.2]
        duration_ms: [10, 12, 180]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [347, 1520, 2243, 3412]
        bandwidths_hz: [268, 210, 331, 315]
        aspiration_db: -32.1
        frication:
          level_db: -27.9
          poles_hz: [1443, 4001]
          pole_bandwidths_hz: [953, 1290]
          zeros_hz: [2970]
          zero_bandwidths_hz: [1828]
        coarticulation: [0, 0.36]
        duration_ms: [10, 19, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [366, 1821, 2235, 3247]
        bandwidths_hz: [314, 378, 381, 394]
        aspiration_db: -27.1
        coarticulation: [0.25, 0.56]
        duration_ms: [10, 47, 130]
        duration_spread: 0.7
  g:
    ipa: ɡ
    note: goo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [213, 1879, 2255, 3625]
        bandwidths_hz: [254, 541, 342, 235]
        voice_db: -10.9
        tilt_db: 20
        coarticulation: [0.29, 0.39]
        duration_ms: [10, 11, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1704, 2263, 3632]
        bandwidths_hz: [161, 370, 305, 252]
        voice_db: -16.7
        aspiration_db: -34.8
        tilt_db: 0
        frication:
          level_db: -27.4
          poles_hz: [1361, 3853]
          pole_bandwidths_hz: [662, 1056]
          zeros_hz: [3167]
          zero_bandwidths_hz: [1778]
        coarticulation: [0.04, 0.36]
        duration_ms: [10, 23, 50]
        duration_spread: 0.7
  kj:
    ipa: kʲ
    note: 'the fronted release of k: key'
    class: burst
    place: velar
    formants_hz: [326, 2119, 2883, 3225]
    bandwidths_hz: [155, 337, 244, 312]
    aspiration_db: -28.4
    frication:
      level_db: -25.2
      poles_hz: [2600, 3860]
      pole_bandwidths_hz: [544, 1833]
      zeros_hz: [2540]
      zero_bandwidths_hz: [1556]
    coarticulation: [0.05, 0.43]
    duration_ms: [10, 21, 50]
    duration_spread: 0.7
  gj:
    ipa: ɡʲ
    note: 'the fronted release of g: geese'
    class: burst
    place: velar
    formants_hz: [219, 2201, 2564, 3507]
    bandwidths_hz: [253, 208, 281, 261]
    voice_db: -19.6
    aspiration_db: -32.4
    tilt_db: 0.4
    frication:
      level_db: -25
      poles_hz: [2330, 3845]
      pole_bandwidths_hz: [663, 2421]
      zeros_hz: [2187]
      zero_bandwidths_hz: [1854]
    coarticulation: [0.02, 0.34]
    duration_ms: [10, 25, 50]
    duration_spread: 0.7
  q:
    ipa: ʔ
    note: a glottal stop, or the creak that stands for one
    class: voiced-closure
    place: glottal
    transition_states: 0
    formants_hz: [477, 1542, 2452, 3491]
    bandwidths_hz: [204, 281, 337, 454]
    voice_db: -19.2
    tilt_db: 0
    coarticulation: [0.38, 0.57]
    duration_ms: [10, 25, 100]
    duration_spread: 0.7
  ch:
    ipa: tʃ
    note: cheap
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [297, 1803, 2600, 3446]
        bandwidths_hz: [102, 233, 339, 292]
        aspiration_db: -48.7
        coarticulation: [0.39, 0.2]
        duration_ms: [10, 14, 180]
        duration_spread: 0.7
      release:
        class: fricative
        formants_hz: [329, 1862, 2466, 3413]
        frication:
          level_db: -17.8
          poles_hz: [2456, 3505]
          pole_bandwidths_hz: [1224, 3973]
          zeros_hz: [1199]
          zero_bandwidths_hz: [788]
        coarticulation: [0.2, 0.22]
        duration_ms: [10, 48, 220]
        duration_spread: 0.91
  jh:
    ipa: dʒ
    note: jeep
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [227, 1965, 2694, 3674]
        bandwidths_hz: [254, 244, 457, 252]
        voice_db: -23.4
        tilt_db: 20
        coarticulation: [0.21, 0.28]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      release:
        class: voiced-fricative
        formants_hz: [293, 1822, 2547, 3290]
        bandwidths_hz: [191, 97, 143, 248]
        voice_db: -30.8
        tilt_db: 5
        frication:
          level_db: -16.1
          poles_hz: [2712, 3505]
          pole_bandwidths_hz: [984, 4039]
          zeros_hz: [1197]
          zero_bandwidths_hz: [1124]
        coarticulation: [0.17, 0.17]
        duration_ms: [10, 21, 140]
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
      level_db: -44.5
      poles_hz: [1015, 3946]
      pole_bandwidths_hz: [3218, 4866]
      zeros_hz: [2419]
      zero_bandwidths_hz: [4603]
    duration_ms: [20, 69, 120]
    duration_spread: 0.7
  breath:
    note: breathing
    class: noise
    spread_db: 5
    bandwidths_hz: [376, 246, 416, 386]
    aspiration_db: -48.2
    duration_ms: [30, 223, 800]
    duration_spread: 0.7
  murmur:
    note: distant voices, or the room's echo
    class: noise
    spread_db: 5
    bandwidths_hz: [874, 485, 1007, 529]
    voice_db: -32.1
    tilt_db: 1
    duration_ms: [30, 211, 800]
    duration_spread: 0.7
