# Levels are relative to a neutral vowel. A consonant's formants are its loci.
# A vowel's F1 is as it is measured in speech; see `f1_locus_hz` of its class.
# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
phonemes:
  iy:
    ipa: i
    note: heed
    class: vowel
    tags: [front]
    formants_hz: [302, 2296, 2710, 3644]
    bandwidths_hz: [118, 211, 356, 302]
    voice_db: -0.5
    aspiration_db: -38.6
    tilt_db: 0.3
    coarticulation: [0.06, 0.02]
    duration_ms: [10, 30, 600]
    duration_spread: 1.01
  ih:
    ipa: ɪ
    note: hid
    class: vowel
    tags: [front, short]
    formants_hz: [393.5, 1944, 2503, 3617]
    bandwidths_hz: [129, 184, 257, 341]
    voice_db: 1.7
    aspiration_db: -37.9
    tilt_db: 0
    coarticulation: [0.09, 0.13]
    duration_ms: [10, 14, 350]
    duration_spread: 0.7
  eh:
    ipa: ɛ
    note: head
    class: vowel
    tags: [front, short]
    formants_hz: [550, 1735, 2479, 3593]
    bandwidths_hz: [179, 205, 336, 405]
    voice_db: 2.7
    aspiration_db: -37.6
    tilt_db: 0.6
    coarticulation: [0.11, 0.14]
    duration_ms: [10, 28, 350]
    duration_spread: 0.99
  ae:
    ipa: æ
    note: had
    class: vowel
    tags: [front]
    formants_hz: [673.5, 1631, 2414, 3550]
    bandwidths_hz: [215, 252, 391, 505]
    voice_db: 1.7
    aspiration_db: -40.1
    tilt_db: 1.9
    coarticulation: [0.11, 0.11]
    duration_ms: [10, 45, 600]
    duration_spread: 0.9
  aa:
    ipa: ɑ
    note: hod
    class: vowel
    formants_hz: [666.5, 1082, 2356, 3410]
    bandwidths_hz: [215, 203, 381, 464]
    voice_db: 1.2
    aspiration_db: -38.6
    tilt_db: 0
    coarticulation: [0.11, 0.11]
    duration_ms: [10, 37, 600]
    duration_spread: 0.97
  ao:
    ipa: ɔ
    note: hawed
    class: vowel
    tags: [round]
    formants_hz: [577, 874, 2669, 3378]
    bandwidths_hz: [219, 171, 360, 485]
    voice_db: 1.2
    aspiration_db: -36.6
    tilt_db: 0.2
    coarticulation: [0.07, 0.09]
    duration_ms: [10, 42, 600]
    duration_spread: 0.96
  ah:
    ipa: ʌ
    note: hud
    class: vowel
    tags: [short]
    formants_hz: [648, 1218, 2508, 3485]
    bandwidths_hz: [191, 207, 339, 441]
    voice_db: 2.4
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
    formants_hz: [406, 1045, 2439, 3440]
    bandwidths_hz: [146, 233, 339, 339]
    voice_db: 3.1
    aspiration_db: -31.8
    tilt_db: 0
    coarticulation: [0.12, 0.1]
    duration_ms: [10, 20, 250]
    duration_spread: 0.89
  er:
    ipa: ɝ
    note: heard
    class: vowel
    formants_hz: [450, 1331, 1590, 3118]
    bandwidths_hz: [164, 222, 275, 459]
    voice_db: -0.9
    aspiration_db: -38.4
    tilt_db: 0
    coarticulation: [0.13, 0.01]
    duration_ms: [10, 35, 600]
    duration_spread: 0.95
  ax:
    ipa: ə
    note: the first vowel of about, which takes its colour from its neighbours
    class: vowel
    formants_hz: [434, 1415, 2493, 3538]
    bandwidths_hz: [191, 233, 339, 447]
    voice_db: 0
    aspiration_db: -39.2
    tilt_db: 0.8
    coarticulation: [0.08, 0.26]
    duration_ms: [10, 13, 350]
    duration_spread: 0.7
  oa:
    ipa: o
    note: 'the close allophone of ao before r: four'
    class: vowel
    tags: [round]
    formants_hz: [443, 706, 2279, 3278]
    bandwidths_hz: [150, 133, 339, 343]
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
        formants_hz: [468, 1923, 2516, 3556]
        bandwidths_hz: [130, 185, 282, 387]
        voice_db: 1.8
        aspiration_db: -38.8
        tilt_db: 0.2
        coarticulation: [0.09, 0]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
      end:
        formants_hz: [331, 2234, 2594, 3645]
        bandwidths_hz: [118, 213, 304, 307]
        voice_db: -0.9
        aspiration_db: -39.4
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
        formants_hz: [692, 1246, 2392, 3439]
        bandwidths_hz: [203, 177, 381, 529]
        voice_db: 0.7
        aspiration_db: -39.7
        tilt_db: 0
        coarticulation: [0.13, 0.03]
        duration_ms: [10, 24, 450]
        duration_spread: 0.92
      end:
        formants_hz: [402, 1999, 2414, 3593]
        bandwidths_hz: [191, 233, 339, 452]
        voice_db: -0.1
        aspiration_db: -40.5
        tilt_db: 0.4
        coarticulation: [0.12, 0.19]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
  oy:
    ipa: ɔɪ
    note: hoyed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [494, 789, 2353, 3349]
        bandwidths_hz: [157, 161, 335, 270]
        voice_db: 1.3
        aspiration_db: -36.9
        tilt_db: 0
        coarticulation: [0.12, 0.01]
        duration_ms: [10, 26, 450]
        duration_spread: 0.89
      end:
        formants_hz: [375.6, 2035, 2355, 3488]
        bandwidths_hz: [135, 197, 237, 387]
        voice_db: -1.4
        aspiration_db: -40.5
        tilt_db: 0
        coarticulation: [0.12, 0.15]
        duration_ms: [10, 18, 450]
        duration_spread: 0.7
  aw:
    ipa: aʊ
    note: how'd
    class: vowel
    parts:
      start:
        formants_hz: [661, 1478, 2394, 3432]
        bandwidths_hz: [201, 214, 355, 468]
        voice_db: 1
        aspiration_db: -38.2
        tilt_db: 0.8
        coarticulation: [0.23, 0]
        duration_ms: [10, 18, 450]
        duration_spread: 0.85
      end:
        formants_hz: [525.5, 904, 2457, 3360]
        bandwidths_hz: [191, 215, 339, 495]
        voice_db: -0.3
        aspiration_db: -40
        tilt_db: 0.5
        coarticulation: [0.14, 0.04]
        duration_ms: [10, 22, 450]
        duration_spread: 0.9
  ow:
    ipa: oʊ
    note: hoed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [501, 1146, 2371, 3379]
        bandwidths_hz: [160, 194, 339, 358]
        voice_db: 1.9
        aspiration_db: -35.9
        tilt_db: 0
        coarticulation: [0.22, 0]
        duration_ms: [10, 16, 450]
        duration_spread: 0.7
      end:
        formants_hz: [407, 858, 2453, 3374]
        bandwidths_hz: [191, 188, 339, 440]
        voice_db: -2.2
        aspiration_db: -38.2
        tilt_db: 0
        coarticulation: [0, 0.11]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
  uw:
    ipa: u
    note: who'd
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [321.4, 1472, 2203, 3399]
        bandwidths_hz: [103, 220, 287, 373]
        voice_db: 0.8
        aspiration_db: -33.5
        tilt_db: 0
        coarticulation: [0.16, 0.16]
        duration_ms: [10, 15, 450]
        duration_spread: 0.7
      end:
        formants_hz: [326.5, 891, 2352, 3471]
        bandwidths_hz: [139, 188, 319, 394]
        voice_db: -1.3
        aspiration_db: -34.9
        tilt_db: 0
        coarticulation: [0, 0.15]
        duration_ms: [10, 16, 450]
        duration_spread: 0.9
  ux:
    ipa: ʉ
    note: 'the fronted uw of many speakers after the tongue tip: two'
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [312, 1930, 2330, 3416]
        bandwidths_hz: [98, 162, 212, 379]
        voice_db: 0.1
        aspiration_db: -38.4
        tilt_db: 0
        coarticulation: [0.15, 0.14]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
      end:
        formants_hz: [300.4, 1428, 2314, 3397]
        bandwidths_hz: [106, 233, 210, 289]
        voice_db: -1.2
        aspiration_db: -37.4
        tilt_db: 0
        coarticulation: [0.06, 0.14]
        duration_ms: [10, 13, 450]
        duration_spread: 0.7
  w:
    ipa: w
    note: we
    class: approximant
    tags: [consonant, round]
    formants_hz: [328, 651, 2248, 3244]
    bandwidths_hz: [166, 213, 339, 351]
    voice_db: -3.6
    aspiration_db: -37
    tilt_db: 0
    coarticulation: [0.04, 0.09]
    duration_ms: [10, 20, 350]
    duration_spread: 0.84
  y:
    ipa: j
    note: you
    class: approximant
    tags: [consonant, front]
    formants_hz: [264, 2257, 2707, 3581]
    bandwidths_hz: [115, 201, 470, 296]
    voice_db: -2.2
    aspiration_db: -40
    tilt_db: 0.6
    coarticulation: [0.04, 0.04]
    duration_ms: [10, 14, 350]
    duration_spread: 0.7
  r:
    ipa: ɹ
    note: red
    class: approximant
    tags: [consonant]
    formants_hz: [413, 1158, 1494, 2991]
    bandwidths_hz: [159, 233, 256, 516]
    voice_db: -1.4
    aspiration_db: -39.2
    tilt_db: 0
    coarticulation: [0.05, 0.07]
    duration_ms: [10, 13, 350]
    duration_spread: 0.7
  rx:
    ipa: ɹ
    note: 'r after a vowel: car'
    class: approximant
    formants_hz: [501, 1295, 1521, 3193]
    bandwidths_hz: [162, 173, 191, 464]
    voice_db: -0.7
    aspiration_db: -37.7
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
    formants_hz: [391, 1028, 2702, 3652]
    bandwidths_hz: [180, 233, 309, 355]
    voice_db: -0.7
    aspiration_db: -35.8
    tilt_db: 0.1
    coarticulation: [0, 0.02]
    duration_ms: [10, 17, 350]
    duration_spread: 0.76
  lx:
    ipa: ɫ
    note: 'dark l: tell'
    class: approximant
    formants_hz: [488, 816, 2749, 3475]
    bandwidths_hz: [170, 162, 339, 390]
    voice_db: -1.6
    aspiration_db: -36.5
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
    formants_hz: [366, 1663, 2508, 3559]
    bandwidths_hz: [191, 179, 293, 529]
    voice_db: -8
    aspiration_db: -49.8
    tilt_db: 0.9
    coarticulation: [0.22, 0.21]
    duration_ms: [10, 11, 40]
    duration_spread: 0.7
  m:
    ipa: m
    note: me
    class: nasal
    place: labial
    tags: [consonant]
    formants_hz: [413, 1024, 2249, 3167]
    nasal:
      level_db: 2.4
      poles_hz: [248, 883, 1252, 2231, 3223, 4198]
      pole_bandwidths_hz: [171, 350, 579, 353, 562, 1059]
      zeros_hz: [806, 3279]
      zero_bandwidths_hz: [383, 891]
    coarticulation: [0.35, 0.33]
    duration_ms: [10, 27, 450]
    duration_spread: 0.82
  n:
    ipa: n
    note: knee
    class: nasal
    place: alveolar
    tags: [consonant]
    formants_hz: [406, 1666, 2705, 3689]
    nasal:
      level_db: 1.8
      poles_hz: [252, 1054, 1535, 2500, 3371, 3923]
      pole_bandwidths_hz: [191, 485, 436, 387, 847, 1059]
      zeros_hz: [1144, 3293]
      zero_bandwidths_hz: [522, 567]
    coarticulation: [0.35, 0.18]
    duration_ms: [10, 20, 450]
    duration_spread: 0.83
  ng:
    ipa: ŋ
    note: sing
    class: nasal
    place: velar
    tags: [consonant]
    formants_hz: [366, 2240, 2460, 3624]
    nasal:
      level_db: 2.4
      poles_hz: [276, 1104, 1934, 2433, 3642, 4196]
      pole_bandwidths_hz: [191, 623, 636, 361, 587, 1059]
      zeros_hz: [1707, 3490]
      zero_bandwidths_hz: [818, 671]
    coarticulation: [0.43, 0.28]
    duration_ms: [10, 23, 450]
    duration_spread: 0.83
  f:
    ipa: f
    note: fee
    class: fricative
    place: labial
    tags: [consonant]
    formants_hz: [404, 1034, 2201, 3403]
    frication:
      level_db: -32.8
      poles_hz: [1596, 6058]
      pole_bandwidths_hz: [1519, 6325]
      zeros_hz: [1612]
      zero_bandwidths_hz: [2626]
    coarticulation: [0.45, 0.44]
    duration_ms: [20, 51, 400]
    duration_spread: 0.7
  v:
    ipa: v
    note: vee
    class: voiced-fricative
    place: labial
    tags: [consonant]
    formants_hz: [276, 1083, 2051, 3283]
    bandwidths_hz: [191, 233, 240, 190]
    voice_db: -13.2
    tilt_db: 10.2
    frication:
      level_db: -40.7
      poles_hz: [1464, 5882]
      pole_bandwidths_hz: [1449, 8000]
      zeros_hz: [1536]
      zero_bandwidths_hz: [4254]
    coarticulation: [0.36, 0.33]
    duration_ms: [10, 16, 300]
    duration_spread: 0.7
  th:
    ipa: θ
    note: thin
    class: fricative
    place: dental
    tags: [consonant]
    formants_hz: [391, 1504, 2557, 3663]
    frication:
      level_db: -35
      poles_hz: [1549, 5607]
      pole_bandwidths_hz: [2883, 6892]
      zeros_hz: [2436]
      zero_bandwidths_hz: [2513]
    coarticulation: [0.39, 0.23]
    duration_ms: [20, 43, 400]
    duration_spread: 0.7
  dh:
    ipa: ð
    note: then
    class: voiced-fricative
    place: dental
    tags: [consonant]
    formants_hz: [320, 1447, 2613, 3750]
    bandwidths_hz: [191, 188, 206, 176]
    voice_db: -13.3
    tilt_db: 5.7
    frication:
      level_db: -41.7
      poles_hz: [1816, 5663]
      pole_bandwidths_hz: [2288, 3622]
      zeros_hz: [2546]
      zero_bandwidths_hz: [2051]
    coarticulation: [0.2, 0.18]
    duration_ms: [10, 13, 150]
    duration_spread: 0.7
  s:
    ipa: s
    note: see
    class: fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [374, 1537, 2644, 3788]
    frication:
      level_db: -20.6
      poles_hz: [4227, 5476]
      pole_bandwidths_hz: [1725, 3568]
      zeros_hz: [2543]
      zero_bandwidths_hz: [2139]
    coarticulation: [0.36, 0.24]
    duration_ms: [20, 55, 400]
    duration_spread: 0.7
  z:
    ipa: z
    note: zoo
    class: voiced-fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [291, 1573, 2614, 3868]
    bandwidths_hz: [191, 150, 164, 193]
    voice_db: -16.3
    tilt_db: 5
    frication:
      level_db: -24.7
      poles_hz: [4218, 5635]
      pole_bandwidths_hz: [1669, 3622]
      zeros_hz: [2333]
      zero_bandwidths_hz: [2585]
    coarticulation: [0.15, 0.15]
    duration_ms: [10, 22, 300]
    duration_spread: 0.79
  sh:
    ipa: ʃ
    note: she
    class: fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [343, 1815, 2492, 3268]
    frication:
      level_db: -16.1
      poles_hz: [2505, 3427]
      pole_bandwidths_hz: [1003, 4657]
      zeros_hz: [1046]
      zero_bandwidths_hz: [642]
    coarticulation: [0.35, 0.15]
    duration_ms: [20, 59, 400]
    duration_spread: 0.7
  zh:
    ipa: ʒ
    note: measure
    class: voiced-fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [275, 1839, 2536, 3447]
    bandwidths_hz: [191, 113, 156, 250]
    voice_db: -19.7
    tilt_db: 11
    frication:
      level_db: -16.9
      poles_hz: [2295, 4064]
      pole_bandwidths_hz: [703, 4027]
      zeros_hz: [1118]
      zero_bandwidths_hz: [1117]
    coarticulation: [0.26, 0.26]
    duration_ms: [10, 39, 300]
    duration_spread: 0.73
  hh:
    ipa: h
    note: he; a voiceless start of the next vowel
    class: aspiration
    place: glottal
    transition_states: 1
    tags: [consonant]
    formants_hz: [611, 1495, 2382, 3167]
    bandwidths_hz: [210, 301, 307, 346]
    aspiration_db: -32.1
    coarticulation: [0.02, 0.84]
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
        formants_hz: [361, 1024, 2050, 3418]
        bandwidths_hz: [168, 160, 295, 336]
        aspiration_db: -62.5
        coarticulation: [0.5, 0.31]
        duration_ms: [10, 19, 250]
        duration_spread: 0.71
      burst:
        class: burst
        formants_hz: [357, 1008, 2054, 3332]
        bandwidths_hz: [142, 358, 273, 245]
        aspiration_db: -31.1
        frication:
          level_db: -30.7
          poles_hz: [740, 3548]
          pole_bandwidths_hz: [2431, 4768]
          zeros_hz: [2164]
          zero_bandwidths_hz: [6288]
        coarticulation: [0, 0.53]
        duration_ms: [10, 20, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [427, 1071, 2110, 3198]
        bandwidths_hz: [240, 237, 334, 332]
        aspiration_db: -27.9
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
        formants_hz: [195, 1072, 2233, 3465]
        bandwidths_hz: [254, 262, 380, 218]
        voice_db: -7.2
        tilt_db: 23.7
        coarticulation: [0.34, 0.18]
        duration_ms: [10, 16, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [217, 1053, 2166, 3347]
        bandwidths_hz: [211, 227, 278, 406]
        voice_db: -11.8
        aspiration_db: -40.5
        tilt_db: 0
        frication:
          level_db: -37.2
          poles_hz: [1002, 3756]
          pole_bandwidths_hz: [2071, 4836]
          zeros_hz: [1722]
          zero_bandwidths_hz: [6131]
        coarticulation: [0.09, 0.6]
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
        formants_hz: [287, 1785, 2534, 3768]
        bandwidths_hz: [148, 233, 318, 487]
        aspiration_db: -62.5
        coarticulation: [0.5, 0.1]
        duration_ms: [10, 14, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [394, 1776, 2663, 3643]
        bandwidths_hz: [187, 295, 402, 310]
        aspiration_db: -25.5
        frication:
          level_db: -27.4
          poles_hz: [3166, 4517]
          pole_bandwidths_hz: [1369, 3521]
          zeros_hz: [2900]
          zero_bandwidths_hz: [1892]
        coarticulation: [0, 0.25]
        duration_ms: [10, 28, 80]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [406, 1686, 2635, 3618]
        bandwidths_hz: [252, 196, 300, 266]
        aspiration_db: -26.2
        frication:
          level_db: -35.2
          poles_hz: [2926, 4517]
          pole_bandwidths_hz: [1471, 4284]
          zeros_hz: [2964]
          zero_bandwidths_hz: [4323]
        coarticulation: [0.18, 0.51]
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
        formants_hz: [196, 1706, 2635, 3716]
        bandwidths_hz: [254, 345, 344, 393]
        voice_db: -9.8
        tilt_db: 20
        coarticulation: [0.32, 0.23]
        duration_ms: [10, 13, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1814, 2664, 3767]
        bandwidths_hz: [228, 164, 228, 288]
        voice_db: -13.6
        aspiration_db: -33.1
        tilt_db: 0
        frication:
          level_db: -32.1
          poles_hz: [3078, 4283]
          pole_bandwidths_hz: [1814, 2958]
          zeros_hz: [2964]
          zero_bandwidths_hz: [3421]
        coarticulation: [0, 0.38]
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
        formants_hz: [246, 1606, 1986, 3770]
        bandwidths_hz: [181, 217, 313, 377]
        aspiration_db: -62.5
        coarticulation: [0.6, 0.3]
        duration_ms: [10, 13, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [366, 1473, 2021, 3561]
        bandwidths_hz: [161, 203, 529, 363]
        aspiration_db: -30.7
        frication:
          level_db: -28
          poles_hz: [1246, 3894]
          pole_bandwidths_hz: [871, 811]
          zeros_hz: [3186]
          zero_bandwidths_hz: [1449]
        coarticulation: [0, 0.4]
        duration_ms: [10, 25, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [366, 1644, 2161, 3311]
        bandwidths_hz: [256, 240, 376, 381]
        aspiration_db: -27.4
        coarticulation: [0.25, 0.66]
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
        formants_hz: [188, 1975, 2133, 3652]
        bandwidths_hz: [254, 802, 442, 264]
        voice_db: -11
        tilt_db: 20
        coarticulation: [0.29, 0.42]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1648, 2217, 3747]
        bandwidths_hz: [208, 423, 348, 215]
        voice_db: -17
        aspiration_db: -34.4
        tilt_db: 0
        frication:
          level_db: -29.9
          poles_hz: [1246, 3721]
          pole_bandwidths_hz: [739, 1300]
          zeros_hz: [3308]
          zero_bandwidths_hz: [1521]
        coarticulation: [0, 0.4]
        duration_ms: [10, 26, 50]
        duration_spread: 0.7
  kj:
    ipa: kʲ
    note: 'the fronted release of k: key'
    class: burst
    place: velar
    formants_hz: [323, 2252, 2783, 3204]
    bandwidths_hz: [152, 319, 252, 359]
    aspiration_db: -26.9
    frication:
      level_db: -25.6
      poles_hz: [2691, 3911]
      pole_bandwidths_hz: [555, 1581]
      zeros_hz: [2540]
      zero_bandwidths_hz: [1379]
    coarticulation: [0, 0.45]
    duration_ms: [10, 31, 50]
    duration_spread: 0.7
  gj:
    ipa: ɡʲ
    note: 'the fronted release of g: geese'
    class: burst
    place: velar
    formants_hz: [213, 2286, 2540, 3568]
    bandwidths_hz: [217, 222, 295, 316]
    voice_db: -17.2
    aspiration_db: -37.1
    tilt_db: 0
    frication:
      level_db: -30.4
      poles_hz: [2442, 3878]
      pole_bandwidths_hz: [592, 1992]
      zeros_hz: [2540]
      zero_bandwidths_hz: [2104]
    coarticulation: [0.01, 0.36]
    duration_ms: [10, 28, 50]
    duration_spread: 0.7
  q:
    ipa: ʔ
    note: a glottal stop, or the creak that stands for one
    class: voiced-closure
    place: glottal
    transition_states: 0
    formants_hz: [491, 1553, 2495, 3470]
    bandwidths_hz: [197, 241, 347, 495]
    voice_db: -20.7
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
        formants_hz: [277, 1823, 2555, 3568]
        bandwidths_hz: [138, 165, 234, 276]
        aspiration_db: -60.2
        coarticulation: [0.5, 0.24]
        duration_ms: [10, 12, 250]
        duration_spread: 0.7
      release:
        class: fricative
        formants_hz: [359, 1951, 2481, 3412]
        frication:
          level_db: -17.2
          poles_hz: [2300, 3505]
          pole_bandwidths_hz: [1249, 4657]
          zeros_hz: [1071]
          zero_bandwidths_hz: [705]
        coarticulation: [0.2, 0.32]
        duration_ms: [10, 29, 220]
        duration_spread: 0.78
  jh:
    ipa: dʒ
    note: jeep
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [200, 1870, 2602, 3435]
        bandwidths_hz: [254, 263, 411, 272]
        voice_db: -16.8
        tilt_db: 20
        coarticulation: [0.32, 0.23]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      release:
        class: voiced-fricative
        formants_hz: [290, 1849, 2549, 3249]
        bandwidths_hz: [185, 82, 170, 252]
        voice_db: -29.7
        tilt_db: 5
        frication:
          level_db: -18.5
          poles_hz: [2603, 3505]
          pole_bandwidths_hz: [882, 4657]
          zeros_hz: [1189]
          zero_bandwidths_hz: [868]
        coarticulation: [0.17, 0.17]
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
