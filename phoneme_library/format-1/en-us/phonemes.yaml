# Levels are relative to a neutral vowel. A consonant's formants are its loci.
# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
phonemes:
  iy:
    ipa: i
    note: heed
    class: vowel
    tags: [front]
    formants_hz: [299, 2266, 2743, 3665]
    bandwidths_hz: [99, 203, 378, 308]
    voice_db: -1.2
    aspiration_db: -37.3
    tilt_db: 1.5
    coarticulation: [0.04, 0]
    duration_ms: [10, 36, 400]
    duration_spread: 1.09
  ih:
    ipa: ɪ
    note: hid
    class: vowel
    tags: [front, short]
    formants_hz: [453, 1875, 2493, 3644]
    bandwidths_hz: [133, 188, 268, 338]
    voice_db: 2
    aspiration_db: -36.7
    tilt_db: 0.3
    coarticulation: [0.15, 0.14]
    duration_ms: [10, 17, 250]
    duration_spread: 0.81
  eh:
    ipa: ɛ
    note: head
    class: vowel
    tags: [front, short]
    formants_hz: [660, 1737, 2532, 3655]
    bandwidths_hz: [153, 178, 307, 384]
    voice_db: 2.7
    aspiration_db: -37.9
    tilt_db: 3
    coarticulation: [0.1, 0.16]
    duration_ms: [10, 38, 250]
    duration_spread: 0.98
  ae:
    ipa: æ
    note: had
    class: vowel
    tags: [front]
    formants_hz: [770, 1636, 2408, 3573]
    bandwidths_hz: [185, 236, 363, 529]
    voice_db: 0.2
    aspiration_db: -40.5
    tilt_db: 3
    coarticulation: [0.06, 0.12]
    duration_ms: [10, 61, 400]
    duration_spread: 1.01
  aa:
    ipa: ɑ
    note: hod
    class: vowel
    formants_hz: [751, 1040, 2284, 3415]
    bandwidths_hz: [173, 187, 337, 418]
    voice_db: 1
    aspiration_db: -36.7
    tilt_db: 0.2
    coarticulation: [0.13, 0.09]
    duration_ms: [10, 45, 400]
    duration_spread: 1.06
  ao:
    ipa: ɔ
    note: hawed
    class: vowel
    tags: [round]
    formants_hz: [726, 915, 2746, 3467]
    bandwidths_hz: [231, 164, 354, 486]
    voice_db: 1.4
    aspiration_db: -35.1
    tilt_db: 2
    coarticulation: [0.07, 0.12]
    duration_ms: [10, 90, 400]
    duration_spread: 0.82
  ah:
    ipa: ʌ
    note: hud
    class: vowel
    tags: [short]
    formants_hz: [736, 1209, 2566, 3493]
    bandwidths_hz: [185, 151, 339, 477]
    voice_db: 1.7
    aspiration_db: -38.3
    tilt_db: 0.2
    coarticulation: [0.12, 0.2]
    duration_ms: [10, 28, 250]
    duration_spread: 0.91
  uh:
    ipa: ʊ
    note: hood
    class: vowel
    tags: [round, short]
    formants_hz: [481, 1219, 2394, 3395]
    bandwidths_hz: [128, 233, 320, 370]
    voice_db: 3.3
    aspiration_db: -32.9
    tilt_db: 0
    coarticulation: [0.18, 0.16]
    duration_ms: [10, 18, 250]
    duration_spread: 0.86
  er:
    ipa: ɝ
    note: heard
    class: vowel
    formants_hz: [463, 1367, 1588, 3286]
    bandwidths_hz: [135, 199, 275, 451]
    voice_db: -0.7
    aspiration_db: -38.2
    tilt_db: 0
    coarticulation: [0.12, 0]
    duration_ms: [10, 41, 400]
    duration_spread: 1.08
  ax:
    ipa: ə
    note: the first vowel of about, which takes its colour from its neighbours
    class: vowel
    formants_hz: [502, 1532, 2466, 3561]
    bandwidths_hz: [191, 224, 331, 427]
    voice_db: 0.1
    aspiration_db: -35.9
    tilt_db: 1
    coarticulation: [0.19, 0.31]
    duration_ms: [10, 12, 200]
    duration_spread: 0.7
  oa:
    ipa: o
    note: 'the close allophone of ao before r: four'
    class: vowel
    tags: [round]
    formants_hz: [470, 706, 2251, 3356]
    bandwidths_hz: [131, 155, 314, 360]
    voice_db: 0
    aspiration_db: -30.4
    tilt_db: 0
    coarticulation: [0.08, 0.02]
    duration_ms: [10, 26, 400]
    duration_spread: 0.95
  ey:
    ipa: eɪ
    note: hayed
    class: vowel
    tags: [front]
    parts:
      start:
        formants_hz: [475, 1966, 2550, 3615]
        bandwidths_hz: [109, 182, 311, 391]
        voice_db: 1.1
        aspiration_db: -39.1
        tilt_db: 1.7
        coarticulation: [0.08, 0]
        duration_ms: [10, 18, 300]
        duration_spread: 0.87
      end:
        formants_hz: [331, 2211, 2606, 3673]
        bandwidths_hz: [103, 223, 325, 327]
        voice_db: -0.9
        aspiration_db: -39.7
        tilt_db: 1.1
        coarticulation: [0.14, 0.01]
        duration_ms: [10, 14, 300]
        duration_spread: 0.7
  ay:
    ipa: aɪ
    note: hide
    class: vowel
    parts:
      start:
        formants_hz: [782, 1223, 2426, 3481]
        bandwidths_hz: [188, 162, 381, 482]
        voice_db: 0.4
        aspiration_db: -39.2
        tilt_db: 1.7
        coarticulation: [0.16, 0.03]
        duration_ms: [10, 31, 300]
        duration_spread: 1.02
      end:
        formants_hz: [456, 1992, 2431, 3612]
        bandwidths_hz: [181, 233, 339, 431]
        voice_db: -0.8
        aspiration_db: -40.5
        tilt_db: 2.3
        coarticulation: [0.16, 0.17]
        duration_ms: [10, 15, 300]
        duration_spread: 0.7
  oy:
    ipa: ɔɪ
    note: hoyed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [496, 806, 2505, 3353]
        bandwidths_hz: [96, 126, 260, 229]
        voice_db: 1.8
        aspiration_db: -30.9
        tilt_db: 0
        coarticulation: [0.08, 0]
        duration_ms: [10, 43, 300]
        duration_spread: 0.93
      end:
        formants_hz: [429, 1891, 2288, 3454]
        bandwidths_hz: [100, 142, 209, 273]
        voice_db: 3.4
        aspiration_db: -34.6
        tilt_db: 0
        coarticulation: [0.1, 0.12]
        duration_ms: [10, 28, 300]
        duration_spread: 0.9
  aw:
    ipa: aʊ
    note: how'd
    class: vowel
    parts:
      start:
        formants_hz: [783, 1556, 2376, 3450]
        bandwidths_hz: [169, 175, 374, 495]
        voice_db: 1.6
        aspiration_db: -38.6
        tilt_db: 2.6
        coarticulation: [0.24, 0.03]
        duration_ms: [10, 32, 300]
        duration_spread: 0.94
      end:
        formants_hz: [579, 966, 2466, 3357]
        bandwidths_hz: [191, 227, 339, 529]
        voice_db: -0.7
        aspiration_db: -39.1
        tilt_db: 1.8
        coarticulation: [0.15, 0]
        duration_ms: [10, 31, 300]
        duration_spread: 0.97
  ow:
    ipa: oʊ
    note: hoed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [584, 1230, 2329, 3409]
        bandwidths_hz: [125, 157, 305, 369]
        voice_db: 1.1
        aspiration_db: -35.6
        tilt_db: 0
        coarticulation: [0.18, 0.07]
        duration_ms: [10, 21, 300]
        duration_spread: 0.96
      end:
        formants_hz: [427, 884, 2435, 3404]
        bandwidths_hz: [191, 189, 339, 448]
        voice_db: -2
        aspiration_db: -36.3
        tilt_db: 0
        coarticulation: [0.03, 0.06]
        duration_ms: [10, 16, 300]
        duration_spread: 0.89
  uw:
    ipa: u
    note: who'd
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [361, 1510, 2172, 3338]
        bandwidths_hz: [92, 165, 257, 304]
        voice_db: 0.7
        aspiration_db: -33.5
        tilt_db: 0
        coarticulation: [0.17, 0.22]
        duration_ms: [10, 17, 300]
        duration_spread: 0.77
      end:
        formants_hz: [327, 940, 2300, 3473]
        bandwidths_hz: [112, 150, 299, 418]
        voice_db: -3.3
        aspiration_db: -31.6
        tilt_db: 0
        coarticulation: [0.06, 0.1]
        duration_ms: [10, 13, 300]
        duration_spread: 0.7
  ux:
    ipa: ʉ
    note: 'the fronted uw of many speakers after the tongue tip: two'
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [332, 1934, 2329, 3499]
        bandwidths_hz: [101, 167, 240, 271]
        voice_db: 0
        aspiration_db: -39
        tilt_db: 0
        coarticulation: [0.21, 0.12]
        duration_ms: [10, 12, 300]
        duration_spread: 0.7
      end:
        formants_hz: [311, 1418, 2314, 3470]
        bandwidths_hz: [117, 233, 267, 342]
        voice_db: -1.9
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
    formants_hz: [320, 619, 2250, 3352]
    bandwidths_hz: [191, 233, 339, 460]
    voice_db: -3.8
    aspiration_db: -36.9
    tilt_db: 0
    coarticulation: [0.07, 0.11]
    duration_ms: [10, 16, 250]
    duration_spread: 0.75
  y:
    ipa: j
    note: you
    class: approximant
    tags: [consonant, front]
    formants_hz: [251, 2261, 2752, 3595]
    bandwidths_hz: [103, 236, 529, 337]
    voice_db: -3.5
    aspiration_db: -39.3
    tilt_db: 0
    coarticulation: [0.01, 0.09]
    duration_ms: [10, 14, 250]
    duration_spread: 0.7
  r:
    ipa: ɹ
    note: red
    class: approximant
    tags: [consonant]
    formants_hz: [398, 1129, 1456, 3122]
    bandwidths_hz: [155, 233, 339, 528]
    voice_db: -2.7
    aspiration_db: -38
    tilt_db: 0
    coarticulation: [0.1, 0.09]
    duration_ms: [10, 14, 250]
    duration_spread: 0.7
  rx:
    ipa: ɹ
    note: 'r after a vowel: car'
    class: approximant
    formants_hz: [500, 1309, 1581, 3321]
    bandwidths_hz: [148, 188, 203, 494]
    voice_db: -0.5
    aspiration_db: -36.3
    tilt_db: 0
    coarticulation: [0.14, 0.04]
    duration_ms: [10, 19, 250]
    duration_spread: 0.85
  l:
    ipa: l
    note: let
    class: approximant
    place: alveolar
    tags: [consonant]
    formants_hz: [381, 979, 2696, 3627]
    bandwidths_hz: [185, 233, 339, 377]
    voice_db: -2.4
    aspiration_db: -34.5
    tilt_db: 0
    coarticulation: [0, 0.07]
    duration_ms: [10, 27, 250]
    duration_spread: 0.94
  lx:
    ipa: ɫ
    note: 'dark l: tell'
    class: approximant
    formants_hz: [491, 816, 2770, 3528]
    bandwidths_hz: [183, 185, 339, 438]
    voice_db: -1
    aspiration_db: -34.6
    tilt_db: 0
    coarticulation: [0.1, 0.02]
    duration_ms: [10, 21, 250]
    duration_spread: 0.93
  dx:
    ipa: ɾ
    note: 'the flap: city'
    class: approximant
    place: alveolar
    transition_states: 1
    formants_hz: [345, 1648, 2428, 3394]
    bandwidths_hz: [165, 204, 339, 529]
    voice_db: -6.1
    aspiration_db: -44.6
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
    formants_hz: [403, 1057, 2295, 3203]
    nasal:
      level_db: 2
      poles_hz: [258, 941, 1257, 2243, 3310, 4308]
      pole_bandwidths_hz: [173, 553, 741, 495, 672, 1059]
      zeros_hz: [751, 3280]
      zero_bandwidths_hz: [457, 1346]
    coarticulation: [0.3, 0.27]
    duration_ms: [10, 38, 350]
    duration_spread: 0.93
  n:
    ipa: n
    note: knee
    class: nasal
    place: alveolar
    tags: [consonant]
    formants_hz: [389, 1645, 2648, 3675]
    nasal:
      level_db: -0.9
      poles_hz: [265, 970, 1582, 2501, 3621, 4120]
      pole_bandwidths_hz: [191, 394, 502, 393, 712, 1059]
      zeros_hz: [978, 3498]
      zero_bandwidths_hz: [476, 687]
    coarticulation: [0.31, 0.18]
    duration_ms: [10, 30, 350]
    duration_spread: 0.99
  ng:
    ipa: ŋ
    note: sing
    class: nasal
    place: velar
    tags: [consonant]
    formants_hz: [396, 2125, 2455, 3617]
    nasal:
      level_db: 0.3
      poles_hz: [287, 1111, 1921, 2407, 3611, 4570]
      pole_bandwidths_hz: [191, 534, 620, 375, 528, 1059]
      zeros_hz: [1589, 3430]
      zero_bandwidths_hz: [1172, 890]
    coarticulation: [0.33, 0.24]
    duration_ms: [10, 37, 350]
    duration_spread: 1.06
  f:
    ipa: f
    note: fee
    class: fricative
    place: labial
    tags: [consonant]
    formants_hz: [385, 1054, 2226, 3469]
    frication:
      level_db: -34.3
      poles_hz: [1662, 5452]
      pole_bandwidths_hz: [1455, 8000]
      zeros_hz: [1567]
      zero_bandwidths_hz: [1931]
    coarticulation: [0.45, 0.45]
    duration_ms: [20, 71, 250]
    duration_spread: 0.73
  v:
    ipa: v
    note: vee
    class: voiced-fricative
    place: labial
    tags: [consonant]
    formants_hz: [272, 1136, 2181, 3329]
    bandwidths_hz: [191, 233, 279, 218]
    voice_db: -18.1
    tilt_db: 5.5
    frication:
      level_db: -40.2
      poles_hz: [1711, 5452]
      pole_bandwidths_hz: [1455, 6685]
      zeros_hz: [993]
      zero_bandwidths_hz: [3990]
    coarticulation: [0.27, 0.34]
    duration_ms: [10, 19, 250]
    duration_spread: 0.82
  th:
    ipa: θ
    note: thin
    class: fricative
    place: dental
    tags: [consonant]
    formants_hz: [391, 1591, 2554, 3642]
    frication:
      level_db: -35.3
      poles_hz: [1894, 5607]
      pole_bandwidths_hz: [2446, 7911]
      zeros_hz: [2124]
      zero_bandwidths_hz: [2553]
    coarticulation: [0.19, 0.14]
    duration_ms: [20, 58, 250]
    duration_spread: 0.78
  dh:
    ipa: ð
    note: then
    class: voiced-fricative
    place: dental
    tags: [consonant]
    formants_hz: [325, 1461, 2604, 3772]
    bandwidths_hz: [191, 192, 237, 235]
    voice_db: -18.5
    tilt_db: 5
    frication:
      level_db: -39.3
      poles_hz: [1769, 5719]
      pole_bandwidths_hz: [2063, 5132]
      zeros_hz: [2236]
      zero_bandwidths_hz: [3374]
    coarticulation: [0.1, 0.24]
    duration_ms: [10, 13, 150]
    duration_spread: 0.7
  s:
    ipa: s
    note: see
    class: fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [380, 1554, 2607, 3736]
    frication:
      level_db: -21.8
      poles_hz: [4320, 5468]
      pole_bandwidths_hz: [1610, 3115]
      zeros_hz: [3156]
      zero_bandwidths_hz: [3416]
    coarticulation: [0.24, 0.21]
    duration_ms: [20, 83, 250]
    duration_spread: 0.7
  z:
    ipa: z
    note: zoo
    class: voiced-fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [295, 1551, 2586, 3825]
    bandwidths_hz: [191, 164, 156, 227]
    voice_db: -16.3
    tilt_db: 5
    frication:
      level_db: -26
      poles_hz: [4176, 5657]
      pole_bandwidths_hz: [1741, 3231]
      zeros_hz: [2529]
      zero_bandwidths_hz: [3811]
    coarticulation: [0.07, 0.18]
    duration_ms: [10, 39, 250]
    duration_spread: 0.92
  sh:
    ipa: ʃ
    note: she
    class: fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [348, 1800, 2396, 3323]
    frication:
      level_db: -15.4
      poles_hz: [2478, 3427]
      pole_bandwidths_hz: [1096, 3892]
      zeros_hz: [1081]
      zero_bandwidths_hz: [662]
    coarticulation: [0.39, 0.19]
    duration_ms: [20, 93, 250]
    duration_spread: 0.7
  zh:
    ipa: ʒ
    note: measure
    class: voiced-fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [247, 1728, 2602, 3468]
    bandwidths_hz: [184, 111, 158, 250]
    voice_db: -19.7
    tilt_db: 14.4
    frication:
      level_db: -16
      poles_hz: [2452, 3990]
      pole_bandwidths_hz: [538, 3166]
      zeros_hz: [930]
      zero_bandwidths_hz: [974]
    coarticulation: [0.16, 0.22]
    duration_ms: [10, 42, 250]
    duration_spread: 0.7
  hh:
    ipa: h
    note: he; a voiceless start of the next vowel
    class: aspiration
    place: glottal
    transition_states: 1
    tags: [consonant]
    formants_hz: [532, 1590, 2405, 3230]
    bandwidths_hz: [322, 365, 325, 410]
    aspiration_db: -32.5
    coarticulation: [0.16, 0.73]
    duration_ms: [10, 19, 200]
    duration_spread: 0.87
  p:
    ipa: p
    note: pea
    place: labial
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [359, 1023, 2057, 3226]
        bandwidths_hz: [154, 233, 339, 382]
        aspiration_db: -49.4
        coarticulation: [0.5, 0.15]
        duration_ms: [10, 14, 180]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [336, 1060, 2115, 3285]
        bandwidths_hz: [230, 423, 256, 248]
        aspiration_db: -28
        frication:
          level_db: -28.2
          poles_hz: [806, 3515]
          pole_bandwidths_hz: [2557, 3521]
          zeros_hz: [1863]
          zero_bandwidths_hz: [5927]
        coarticulation: [0, 0.4]
        duration_ms: [10, 18, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [415, 1111, 2184, 3188]
        bandwidths_hz: [289, 363, 355, 319]
        aspiration_db: -25.4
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
        formants_hz: [181, 1162, 2246, 3383]
        bandwidths_hz: [254, 288, 321, 186]
        voice_db: -7.6
        tilt_db: 22.7
        coarticulation: [0.27, 0.15]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [204, 1142, 2195, 3375]
        bandwidths_hz: [193, 226, 265, 331]
        voice_db: -11
        aspiration_db: -40.5
        tilt_db: 0
        frication:
          level_db: -34.9
          poles_hz: [970, 3552]
          pole_bandwidths_hz: [2360, 3670]
          zeros_hz: [1533]
          zero_bandwidths_hz: [5750]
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
        formants_hz: [295, 1741, 2491, 3429]
        bandwidths_hz: [176, 233, 339, 442]
        aspiration_db: -51.9
        coarticulation: [0.47, 0.12]
        duration_ms: [10, 13, 180]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [370, 1750, 2615, 3556]
        bandwidths_hz: [296, 423, 472, 388]
        aspiration_db: -22.9
        frication:
          level_db: -27.4
          poles_hz: [3488, 4517]
          pole_bandwidths_hz: [1275, 3838]
          zeros_hz: [2964]
          zero_bandwidths_hz: [2545]
        coarticulation: [0, 0.22]
        duration_ms: [10, 24, 80]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [354, 1733, 2648, 3617]
        bandwidths_hz: [289, 210, 305, 248]
        aspiration_db: -25.5
        frication:
          level_db: -36.1
          poles_hz: [3363, 4552]
          pole_bandwidths_hz: [1514, 4276]
          zeros_hz: [2964]
          zero_bandwidths_hz: [3584]
        coarticulation: [0.01, 0.46]
        duration_ms: [10, 41, 130]
        duration_spread: 0.72
  d:
    ipa: d
    note: dee
    place: alveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [219, 1696, 2577, 3657]
        bandwidths_hz: [254, 264, 280, 367]
        voice_db: -12.2
        tilt_db: 20
        coarticulation: [0.28, 0.28]
        duration_ms: [10, 11, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1805, 2581, 3617]
        bandwidths_hz: [264, 175, 260, 293]
        voice_db: -13.4
        aspiration_db: -32.2
        tilt_db: 0
        frication:
          level_db: -30.9
          poles_hz: [3052, 4283]
          pole_bandwidths_hz: [1555, 3121]
          zeros_hz: [2964]
          zero_bandwidths_hz: [3445]
        coarticulation: [0, 0.31]
        duration_ms: [10, 22, 40]
        duration_spread: 0.7
  k:
    ipa: k
    note: coo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [303, 1667, 2089, 3597]
        bandwidths_hz: [176, 233, 339, 328]
        aspiration_db: -53.8
        coarticulation: [0.6, 0.2]
        duration_ms: [10, 12, 180]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [350, 1524, 2256, 3405]
        bandwidths_hz: [269, 210, 331, 316]
        aspiration_db: -32
        frication:
          level_db: -27.8
          poles_hz: [1444, 3992]
          pole_bandwidths_hz: [953, 1292]
          zeros_hz: [2973]
          zero_bandwidths_hz: [1815]
        coarticulation: [0, 0.35]
        duration_ms: [10, 18, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [366, 1817, 2225, 3242]
        bandwidths_hz: [315, 379, 383, 393]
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
        formants_hz: [211, 1883, 2260, 3633]
        bandwidths_hz: [254, 531, 339, 230]
        voice_db: -11
        tilt_db: 20
        coarticulation: [0.3, 0.39]
        duration_ms: [10, 11, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1686, 2269, 3621]
        bandwidths_hz: [163, 376, 301, 249]
        voice_db: -16.9
        aspiration_db: -34.6
        tilt_db: 0
        frication:
          level_db: -27.4
          poles_hz: [1368, 3855]
          pole_bandwidths_hz: [671, 1057]
          zeros_hz: [3171]
          zero_bandwidths_hz: [1794]
        coarticulation: [0.04, 0.35]
        duration_ms: [10, 22, 50]
        duration_spread: 0.7
  kj:
    ipa: kʲ
    note: 'the fronted release of k: key'
    class: burst
    place: velar
    formants_hz: [326, 2116, 2886, 3220]
    bandwidths_hz: [155, 340, 243, 311]
    aspiration_db: -28.4
    frication:
      level_db: -25.2
      poles_hz: [2600, 3853]
      pole_bandwidths_hz: [542, 1834]
      zeros_hz: [2540]
      zero_bandwidths_hz: [1550]
    coarticulation: [0.04, 0.44]
    duration_ms: [10, 20, 50]
    duration_spread: 0.7
  gj:
    ipa: ɡʲ
    note: 'the fronted release of g: geese'
    class: burst
    place: velar
    formants_hz: [219, 2203, 2564, 3513]
    bandwidths_hz: [252, 209, 280, 261]
    voice_db: -19.2
    aspiration_db: -32.6
    tilt_db: 0.4
    frication:
      level_db: -24.7
      poles_hz: [2335, 3831]
      pole_bandwidths_hz: [672, 2406]
      zeros_hz: [2201]
      zero_bandwidths_hz: [1860]
    coarticulation: [0.02, 0.35]
    duration_ms: [10, 24, 50]
    duration_spread: 0.7
  q:
    ipa: ʔ
    note: a glottal stop, or the creak that stands for one
    class: voiced-closure
    place: glottal
    transition_states: 0
    formants_hz: [479, 1541, 2453, 3484]
    bandwidths_hz: [203, 281, 336, 457]
    voice_db: -19.2
    tilt_db: 0
    coarticulation: [0.37, 0.58]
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
        formants_hz: [297, 1808, 2602, 3445]
        bandwidths_hz: [101, 233, 339, 289]
        aspiration_db: -48.8
        coarticulation: [0.4, 0.2]
        duration_ms: [10, 14, 180]
        duration_spread: 0.7
      release:
        class: fricative
        formants_hz: [329, 1867, 2475, 3417]
        frication:
          level_db: -17.7
          poles_hz: [2459, 3505]
          pole_bandwidths_hz: [1216, 3974]
          zeros_hz: [1208]
          zero_bandwidths_hz: [789]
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
        formants_hz: [227, 1965, 2693, 3677]
        bandwidths_hz: [254, 240, 461, 253]
        voice_db: -23.3
        tilt_db: 20
        coarticulation: [0.21, 0.29]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      release:
        class: voiced-fricative
        formants_hz: [293, 1822, 2546, 3290]
        bandwidths_hz: [191, 98, 142, 249]
        voice_db: -30.8
        tilt_db: 5
        frication:
          level_db: -16.1
          poles_hz: [2716, 3505]
          pole_bandwidths_hz: [982, 4029]
          zeros_hz: [1198]
          zero_bandwidths_hz: [1122]
        coarticulation: [0.17, 0.16]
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
      poles_hz: [1014, 3948]
      pole_bandwidths_hz: [3209, 4880]
      zeros_hz: [2410]
      zero_bandwidths_hz: [4556]
    duration_ms: [20, 69, 120]
    duration_spread: 0.7
  breath:
    note: breathing
    class: noise
    spread_db: 5
    bandwidths_hz: [380, 247, 414, 386]
    aspiration_db: -48.3
    duration_ms: [30, 222, 800]
    duration_spread: 0.7
  murmur:
    note: distant voices, or the room's echo
    class: noise
    spread_db: 5
    bandwidths_hz: [883, 492, 1017, 529]
    voice_db: -31.9
    tilt_db: 1
    duration_ms: [30, 211, 800]
    duration_spread: 0.7
