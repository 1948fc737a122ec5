# Levels are relative to a neutral vowel. A consonant's formants are its loci.
# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
phonemes:
  iy:
    ipa: i
    note: heed
    class: vowel
    tags: [front]
    formants_hz: [308, 2285, 2697, 3631]
    bandwidths_hz: [118, 211, 366, 304]
    voice_db: -0.2
    aspiration_db: -38.7
    tilt_db: 0.1
    coarticulation: [0.06, 0.02]
    duration_ms: [10, 29, 600]
    duration_spread: 1.01
  ih:
    ipa: ɪ
    note: hid
    class: vowel
    tags: [front, short]
    formants_hz: [433, 1954, 2505, 3616]
    bandwidths_hz: [129, 182, 258, 349]
    voice_db: 1.7
    aspiration_db: -38.3
    tilt_db: 0
    coarticulation: [0.11, 0.14]
    duration_ms: [10, 14, 350]
    duration_spread: 0.7
  eh:
    ipa: ɛ
    note: head
    class: vowel
    tags: [front, short]
    formants_hz: [647, 1736, 2477, 3594]
    bandwidths_hz: [177, 203, 335, 416]
    voice_db: 2.9
    aspiration_db: -37.8
    tilt_db: 0.4
    coarticulation: [0.11, 0.14]
    duration_ms: [10, 29, 350]
    duration_spread: 0.99
  ae:
    ipa: æ
    note: had
    class: vowel
    tags: [front]
    formants_hz: [789, 1622, 2405, 3543]
    bandwidths_hz: [212, 248, 386, 518]
    voice_db: 2
    aspiration_db: -40
    tilt_db: 1.6
    coarticulation: [0.11, 0.12]
    duration_ms: [10, 45, 600]
    duration_spread: 0.89
  aa:
    ipa: ɑ
    note: hod
    class: vowel
    formants_hz: [783, 1074, 2349, 3405]
    bandwidths_hz: [207, 197, 381, 462]
    voice_db: 1.5
    aspiration_db: -38.6
    tilt_db: 0
    coarticulation: [0.11, 0.11]
    duration_ms: [10, 38, 600]
    duration_spread: 0.96
  ao:
    ipa: ɔ
    note: hawed
    class: vowel
    tags: [round]
    formants_hz: [636, 879, 2663, 3394]
    bandwidths_hz: [221, 169, 360, 497]
    voice_db: 1.4
    aspiration_db: -36.7
    tilt_db: 0
    coarticulation: [0.08, 0.07]
    duration_ms: [10, 41, 600]
    duration_spread: 0.97
  ah:
    ipa: ʌ
    note: hud
    class: vowel
    tags: [short]
    formants_hz: [732, 1207, 2498, 3484]
    bandwidths_hz: [191, 206, 339, 454]
    voice_db: 2.6
    aspiration_db: -37.2
    tilt_db: 0
    coarticulation: [0.08, 0.1]
    duration_ms: [10, 28, 350]
    duration_spread: 0.93
  uh:
    ipa: ʊ
    note: hood
    class: vowel
    tags: [round, short]
    formants_hz: [439, 1027, 2445, 3438]
    bandwidths_hz: [141, 233, 339, 367]
    voice_db: 3.3
    aspiration_db: -32.2
    tilt_db: 0
    coarticulation: [0.15, 0.07]
    duration_ms: [10, 20, 250]
    duration_spread: 0.89
  er:
    ipa: ɝ
    note: heard
    class: vowel
    formants_hz: [483, 1333, 1588, 3119]
    bandwidths_hz: [165, 215, 275, 491]
    voice_db: -0.6
    aspiration_db: -38.4
    tilt_db: 0
    coarticulation: [0.14, 0.01]
    duration_ms: [10, 34, 600]
    duration_spread: 0.96
  ax:
    ipa: ə
    note: the first vowel of about, which takes its colour from its neighbours
    class: vowel
    formants_hz: [532, 1415, 2481, 3536]
    bandwidths_hz: [191, 233, 339, 451]
    voice_db: -0.1
    aspiration_db: -39.4
    tilt_db: 1
    coarticulation: [0.1, 0.24]
    duration_ms: [10, 13, 350]
    duration_spread: 0.7
  oa:
    ipa: o
    note: 'the close allophone of ao before r: four'
    class: vowel
    tags: [round]
    formants_hz: [481, 706, 2266, 3290]
    bandwidths_hz: [148, 128, 339, 333]
    voice_db: 1.3
    aspiration_db: -33.5
    tilt_db: 0
    coarticulation: [0.11, 0.05]
    duration_ms: [10, 20, 600]
    duration_spread: 0.89
  ey:
    ipa: eɪ
    note: hayed
    class: vowel
    tags: [front]
    parts:
      start:
        formants_hz: [489, 1920, 2509, 3566]
        bandwidths_hz: [134, 187, 285, 405]
        voice_db: 2
        aspiration_db: -39.8
        tilt_db: 0
        coarticulation: [0.1, 0]
        duration_ms: [10, 13, 450]
        duration_spread: 0.7
      end:
        formants_hz: [345, 2228, 2581, 3640]
        bandwidths_hz: [117, 213, 309, 313]
        voice_db: -0.9
        aspiration_db: -40
        tilt_db: 0.3
        coarticulation: [0.08, 0.09]
        duration_ms: [10, 12, 450]
        duration_spread: 0.7
  ay:
    ipa: aɪ
    note: hide
    class: vowel
    parts:
      start:
        formants_hz: [775, 1242, 2383, 3433]
        bandwidths_hz: [200, 178, 381, 529]
        voice_db: 0.9
        aspiration_db: -39.7
        tilt_db: 0
        coarticulation: [0.14, 0.01]
        duration_ms: [10, 23, 450]
        duration_spread: 0.89
      end:
        formants_hz: [471, 1991, 2411, 3603]
        bandwidths_hz: [189, 233, 339, 466]
        voice_db: 0
        aspiration_db: -40.5
        tilt_db: 0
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
        formants_hz: [528, 785, 2320, 3318]
        bandwidths_hz: [152, 160, 324, 268]
        voice_db: 1.7
        aspiration_db: -36.1
        tilt_db: 0
        coarticulation: [0.12, 0.01]
        duration_ms: [10, 26, 450]
        duration_spread: 0.88
      end:
        formants_hz: [422, 2014, 2328, 3468]
        bandwidths_hz: [128, 192, 234, 407]
        voice_db: -1.5
        aspiration_db: -40.5
        tilt_db: 0
        coarticulation: [0.12, 0.15]
        duration_ms: [10, 17, 450]
        duration_spread: 0.71
  aw:
    ipa: aʊ
    note: how'd
    class: vowel
    parts:
      start:
        formants_hz: [782, 1483, 2388, 3429]
        bandwidths_hz: [192, 218, 367, 481]
        voice_db: 1.3
        aspiration_db: -37.9
        tilt_db: 0.6
        coarticulation: [0.24, 0]
        duration_ms: [10, 17, 450]
        duration_spread: 0.79
      end:
        formants_hz: [582, 904, 2437, 3326]
        bandwidths_hz: [191, 207, 339, 512]
        voice_db: -0.1
        aspiration_db: -40.5
        tilt_db: 0.3
        coarticulation: [0.15, 0.03]
        duration_ms: [10, 23, 450]
        duration_spread: 0.92
  ow:
    ipa: oʊ
    note: hoed
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [567, 1148, 2363, 3375]
        bandwidths_hz: [160, 196, 339, 372]
        voice_db: 1.8
        aspiration_db: -36.6
        tilt_db: 0
        coarticulation: [0.24, 0]
        duration_ms: [10, 15, 450]
        duration_spread: 0.7
      end:
        formants_hz: [432, 861, 2466, 3403]
        bandwidths_hz: [181, 182, 339, 391]
        voice_db: -1.4
        aspiration_db: -39
        tilt_db: 0
        coarticulation: [0, 0.09]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
  uw:
    ipa: u
    note: who'd
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [357, 1473, 2200, 3398]
        bandwidths_hz: [104, 220, 296, 393]
        voice_db: 1.1
        aspiration_db: -33.6
        tilt_db: 0
        coarticulation: [0.17, 0.15]
        duration_ms: [10, 14, 450]
        duration_spread: 0.7
      end:
        formants_hz: [339, 894, 2350, 3437]
        bandwidths_hz: [132, 186, 331, 418]
        voice_db: -0.8
        aspiration_db: -35.3
        tilt_db: 0
        coarticulation: [0, 0.13]
        duration_ms: [10, 16, 450]
        duration_spread: 0.86
  ux:
    ipa: ʉ
    note: 'the fronted uw of many speakers after the tongue tip: two'
    class: vowel
    tags: [round]
    parts:
      start:
        formants_hz: [339, 1949, 2317, 3415]
        bandwidths_hz: [89, 159, 216, 296]
        voice_db: 0.7
        aspiration_db: -36.4
        tilt_db: 0
        coarticulation: [0.08, 0.15]
        duration_ms: [10, 13, 450]
        duration_spread: 0.7
      end:
        formants_hz: [311, 1453, 2323, 3397]
        bandwidths_hz: [106, 231, 214, 298]
        voice_db: -0.5
        aspiration_db: -37.5
        tilt_db: 0
        coarticulation: [0.09, 0.14]
        duration_ms: [10, 12, 450]
        duration_spread: 0.7
  w:
    ipa: w
    note: we
    class: approximant
    tags: [consonant, round]
    formants_hz: [324, 647, 2244, 3246]
    bandwidths_hz: [164, 217, 339, 368]
    voice_db: -3.8
    aspiration_db: -37.1
    tilt_db: 0
    coarticulation: [0.05, 0.09]
    duration_ms: [10, 20, 350]
    duration_spread: 0.83
  y:
    ipa: j
    note: you
    class: approximant
    tags: [consonant, front]
    formants_hz: [263, 2259, 2701, 3579]
    bandwidths_hz: [116, 199, 478, 311]
    voice_db: -2.3
    aspiration_db: -40.8
    tilt_db: 0
    coarticulation: [0.03, 0.06]
    duration_ms: [10, 14, 350]
    duration_spread: 0.7
  r:
    ipa: ɹ
    note: red
    class: approximant
    tags: [consonant]
    formants_hz: [413, 1155, 1488, 3005]
    bandwidths_hz: [155, 233, 255, 529]
    voice_db: -1.2
    aspiration_db: -39.2
    tilt_db: 0
    coarticulation: [0.05, 0.07]
    duration_ms: [10, 13, 350]
    duration_spread: 0.7
  rx:
    ipa: ɹ
    note: 'r after a vowel: car'
    class: approximant
    formants_hz: [499, 1294, 1523, 3191]
    bandwidths_hz: [160, 169, 181, 480]
    voice_db: -0.6
    aspiration_db: -38.1
    tilt_db: 0
    coarticulation: [0.15, 0.07]
    duration_ms: [10, 16, 350]
    duration_spread: 0.7
  l:
    ipa: l
    note: let
    class: approximant
    place: alveolar
    tags: [consonant]
    formants_hz: [385, 1016, 2697, 3647]
    bandwidths_hz: [175, 233, 307, 364]
    voice_db: -0.8
    aspiration_db: -36
    tilt_db: 0
    coarticulation: [0.01, 0.03]
    duration_ms: [10, 17, 350]
    duration_spread: 0.74
  lx:
    ipa: ɫ
    note: 'dark l: tell'
    class: approximant
    formants_hz: [489, 816, 2756, 3475]
    bandwidths_hz: [167, 157, 339, 414]
    voice_db: -1.2
    aspiration_db: -36.7
    tilt_db: 0
    coarticulation: [0.13, 0]
    duration_ms: [10, 19, 350]
    duration_spread: 0.77
  dx:
    ipa: ɾ
    note: 'the flap: city'
    class: approximant
    place: alveolar
    transition_states: 1
    formants_hz: [359, 1659, 2497, 3536]
    bandwidths_hz: [191, 176, 291, 525]
    voice_db: -8.3
    aspiration_db: -50.5
    tilt_db: 0.7
    coarticulation: [0.24, 0.21]
    duration_ms: [10, 11, 40]
    duration_spread: 0.7
  m:
    ipa: m
    note: me
    class: nasal
    place: labial
    tags: [consonant]
    formants_hz: [416, 1040, 2238, 3167]
    nasal:
      level_db: 2.4
      poles_hz: [246, 894, 1231, 2224, 3211, 4196]
      pole_bandwidths_hz: [171, 349, 586, 343, 564, 1059]
      zeros_hz: [810, 3246]
      zero_bandwidths_hz: [387, 866]
    coarticulation: [0.33, 0.3]
    duration_ms: [10, 27, 450]
    duration_spread: 0.83
  n:
    ipa: n
    note: knee
    class: nasal
    place: alveolar
    tags: [consonant]
    formants_hz: [408, 1652, 2680, 3674]
    nasal:
      level_db: 1.7
      poles_hz: [250, 1045, 1526, 2497, 3413, 3963]
      pole_bandwidths_hz: [191, 499, 418, 392, 817, 1059]
      zeros_hz: [1141, 3315]
      zero_bandwidths_hz: [528, 567]
    coarticulation: [0.35, 0.17]
    duration_ms: [10, 21, 450]
    duration_spread: 0.84
  ng:
    ipa: ŋ
    note: sing
    class: nasal
    place: velar
    tags: [consonant]
    formants_hz: [374, 2237, 2446, 3605]
    nasal:
      level_db: 2.7
      poles_hz: [272, 1088, 1907, 2419, 3615, 4291]
      pole_bandwidths_hz: [191, 632, 605, 342, 569, 1059]
      zeros_hz: [1702, 3488]
      zero_bandwidths_hz: [754, 690]
    coarticulation: [0.41, 0.27]
    duration_ms: [10, 23, 450]
    duration_spread: 0.8
  f:
    ipa: f
    note: fee
    class: fricative
    place: labial
    tags: [consonant]
    formants_hz: [394, 1045, 2195, 3417]
    frication:
      level_db: -33.5
      poles_hz: [1639, 6019]
      pole_bandwidths_hz: [1461, 7282]
      zeros_hz: [1692]
      zero_bandwidths_hz: [2505]
    coarticulation: [0.45, 0.45]
    duration_ms: [20, 53, 400]
    duration_spread: 0.7
  v:
    ipa: v
    note: vee
    class: voiced-fricative
    place: labial
    tags: [consonant]
    formants_hz: [266, 1074, 2044, 3276]
    bandwidths_hz: [191, 233, 233, 203]
    voice_db: -13.9
    tilt_db: 9
    frication:
      level_db: -40.9
      poles_hz: [1511, 5665]
      pole_bandwidths_hz: [1276, 7380]
      zeros_hz: [1433]
      zero_bandwidths_hz: [4012]
    coarticulation: [0.38, 0.34]
    duration_ms: [10, 16, 300]
    duration_spread: 0.7
  th:
    ipa: θ
    note: thin
    class: fricative
    place: dental
    tags: [consonant]
    formants_hz: [391, 1495, 2569, 3660]
    frication:
      level_db: -34.8
      poles_hz: [1613, 5688]
      pole_bandwidths_hz: [3129, 6853]
      zeros_hz: [2533]
      zero_bandwidths_hz: [2579]
    coarticulation: [0.41, 0.24]
    duration_ms: [20, 44, 400]
    duration_spread: 0.7
  dh:
    ipa: ð
    note: then
    class: voiced-fricative
    place: dental
    tags: [consonant]
    formants_hz: [305, 1436, 2603, 3760]
    bandwidths_hz: [191, 183, 214, 170]
    voice_db: -15.3
    tilt_db: 5
    frication:
      level_db: -43.3
      poles_hz: [1829, 5666]
      pole_bandwidths_hz: [2361, 3632]
      zeros_hz: [2583]
      zero_bandwidths_hz: [2009]
    coarticulation: [0.23, 0.2]
    duration_ms: [10, 13, 150]
    duration_spread: 0.7
  s:
    ipa: s
    note: see
    class: fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [376, 1534, 2625, 3744]
    frication:
      level_db: -21
      poles_hz: [4244, 5456]
      pole_bandwidths_hz: [1699, 3628]
      zeros_hz: [2506]
      zero_bandwidths_hz: [2170]
    coarticulation: [0.35, 0.24]
    duration_ms: [20, 56, 400]
    duration_spread: 0.7
  z:
    ipa: z
    note: zoo
    class: voiced-fricative
    place: alveolar
    tags: [consonant]
    formants_hz: [290, 1566, 2605, 3849]
    bandwidths_hz: [191, 145, 170, 199]
    voice_db: -16.6
    tilt_db: 5
    frication:
      level_db: -24.6
      poles_hz: [4227, 5642]
      pole_bandwidths_hz: [1631, 3715]
      zeros_hz: [2215]
      zero_bandwidths_hz: [2591]
    coarticulation: [0.15, 0.16]
    duration_ms: [10, 22, 300]
    duration_spread: 0.79
  sh:
    ipa: ʃ
    note: she
    class: fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [346, 1795, 2497, 3266]
    frication:
      level_db: -15.7
      poles_hz: [2476, 3427]
      pole_bandwidths_hz: [991, 4657]
      zeros_hz: [1033]
      zero_bandwidths_hz: [666]
    coarticulation: [0.34, 0.16]
    duration_ms: [20, 59, 400]
    duration_spread: 0.7
  zh:
    ipa: ʒ
    note: measure
    class: voiced-fricative
    place: postalveolar
    tags: [consonant]
    formants_hz: [273, 1860, 2536, 3433]
    bandwidths_hz: [191, 115, 157, 250]
    voice_db: -19.8
    tilt_db: 10.2
    frication:
      level_db: -16.6
      poles_hz: [2285, 4061]
      pole_bandwidths_hz: [697, 4089]
      zeros_hz: [1163]
      zero_bandwidths_hz: [1176]
    coarticulation: [0.27, 0.27]
    duration_ms: [10, 40, 300]
    duration_spread: 0.74
  hh:
    ipa: h
    note: he; a voiceless start of the next vowel
    class: aspiration
    place: glottal
    transition_states: 1
    tags: [consonant]
    formants_hz: [590, 1495, 2380, 3168]
    bandwidths_hz: [222, 301, 301, 351]
    aspiration_db: -31.7
    coarticulation: [0.03, 0.84]
    duration_ms: [10, 35, 200]
    duration_spread: 0.85
  p:
    ipa: p
    note: pea
    place: labial
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [336, 1002, 2014, 3347]
        bandwidths_hz: [154, 164, 328, 375]
        aspiration_db: -62.5
        coarticulation: [0.5, 0.37]
        duration_ms: [10, 18, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [361, 974, 2019, 3268]
        bandwidths_hz: [142, 399, 268, 250]
        aspiration_db: -31.6
        frication:
          level_db: -31.4
          poles_hz: [711, 3556]
          pole_bandwidths_hz: [2314, 4370]
          zeros_hz: [2406]
          zero_bandwidths_hz: [5735]
        coarticulation: [0, 0.55]
        duration_ms: [10, 21, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [427, 1084, 2121, 3168]
        bandwidths_hz: [243, 252, 341, 333]
        aspiration_db: -27
        coarticulation: [0, 0.68]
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
        formants_hz: [196, 1093, 2232, 3490]
        bandwidths_hz: [254, 269, 374, 236]
        voice_db: -7.4
        tilt_db: 24.7
        coarticulation: [0.31, 0.14]
        duration_ms: [10, 16, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [216, 1047, 2168, 3371]
        bandwidths_hz: [205, 220, 275, 401]
        voice_db: -12.5
        aspiration_db: -40.5
        tilt_db: 0
        frication:
          level_db: -37.5
          poles_hz: [979, 3690]
          pole_bandwidths_hz: [2178, 4773]
          zeros_hz: [1870]
          zero_bandwidths_hz: [6204]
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
        formants_hz: [287, 1738, 2510, 3703]
        bandwidths_hz: [147, 233, 338, 529]
        aspiration_db: -62.5
        coarticulation: [0.5, 0.1]
        duration_ms: [10, 13, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [395, 1775, 2668, 3661]
        bandwidths_hz: [192, 302, 403, 307]
        aspiration_db: -26.4
        frication:
          level_db: -28.3
          poles_hz: [3218, 4517]
          pole_bandwidths_hz: [1351, 3462]
          zeros_hz: [2964]
          zero_bandwidths_hz: [1973]
        coarticulation: [0, 0.25]
        duration_ms: [10, 28, 80]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [408, 1669, 2625, 3611]
        bandwidths_hz: [264, 201, 310, 269]
        aspiration_db: -26.2
        frication:
          level_db: -35.3
          poles_hz: [2949, 4596]
          pole_bandwidths_hz: [1427, 4127]
          zeros_hz: [2846]
          zero_bandwidths_hz: [4188]
        coarticulation: [0.2, 0.51]
        duration_ms: [10, 35, 180]
        duration_spread: 0.7
  d:
    ipa: d
    note: dee
    place: alveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [190, 1689, 2599, 3712]
        bandwidths_hz: [254, 338, 354, 416]
        voice_db: -9.7
        tilt_db: 20
        coarticulation: [0.37, 0.2]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1787, 2643, 3696]
        bandwidths_hz: [231, 176, 265, 316]
        voice_db: -14.5
        aspiration_db: -31.3
        tilt_db: 0
        frication:
          level_db: -32.5
          poles_hz: [3090, 4283]
          pole_bandwidths_hz: [1774, 3343]
          zeros_hz: [2964]
          zero_bandwidths_hz: [3892]
        coarticulation: [0, 0.35]
        duration_ms: [10, 26, 40]
        duration_spread: 0.7
  k:
    ipa: k
    note: coo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [246, 1602, 1986, 3761]
        bandwidths_hz: [189, 220, 339, 422]
        aspiration_db: -62.5
        coarticulation: [0.6, 0.27]
        duration_ms: [10, 12, 250]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [366, 1463, 2030, 3495]
        bandwidths_hz: [149, 192, 529, 351]
        aspiration_db: -31.4
        frication:
          level_db: -28.9
          poles_hz: [1246, 3880]
          pole_bandwidths_hz: [867, 829]
          zeros_hz: [3130]
          zero_bandwidths_hz: [1363]
        coarticulation: [0, 0.4]
        duration_ms: [10, 24, 50]
        duration_spread: 0.7
      aspiration:
        class: aspiration
        formants_hz: [366, 1623, 2177, 3279]
        bandwidths_hz: [259, 245, 397, 391]
        aspiration_db: -26.8
        coarticulation: [0.25, 0.64]
        duration_ms: [10, 32, 180]
        duration_spread: 0.7
  g:
    ipa: ɡ
    note: goo
    place: velar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [194, 1975, 2136, 3610]
        bandwidths_hz: [254, 797, 477, 283]
        voice_db: -11.3
        tilt_db: 20
        coarticulation: [0.31, 0.43]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      burst:
        class: burst
        formants_hz: [269, 1639, 2228, 3789]
        bandwidths_hz: [205, 401, 352, 222]
        voice_db: -17.8
        aspiration_db: -35.5
        tilt_db: 0
        frication:
          level_db: -30.2
          poles_hz: [1246, 3603]
          pole_bandwidths_hz: [703, 1369]
          zeros_hz: [3287]
          zero_bandwidths_hz: [1478]
        coarticulation: [0, 0.39]
        duration_ms: [10, 25, 50]
        duration_spread: 0.7
  kj:
    ipa: kʲ
    note: 'the fronted release of k: key'
    class: burst
    place: velar
    formants_hz: [323, 2277, 2767, 3229]
    bandwidths_hz: [158, 300, 246, 370]
    aspiration_db: -27.4
    frication:
      level_db: -25.7
      poles_hz: [2621, 3885]
      pole_bandwidths_hz: [610, 1546]
      zeros_hz: [2540]
      zero_bandwidths_hz: [1539]
    coarticulation: [0, 0.44]
    duration_ms: [10, 30, 50]
    duration_spread: 0.7
  gj:
    ipa: ɡʲ
    note: 'the fronted release of g: geese'
    class: burst
    place: velar
    formants_hz: [220, 2273, 2535, 3570]
    bandwidths_hz: [224, 224, 317, 322]
    voice_db: -17.6
    aspiration_db: -36.9
    tilt_db: 0
    frication:
      level_db: -30.8
      poles_hz: [2417, 3801]
      pole_bandwidths_hz: [637, 1989]
      zeros_hz: [2540]
      zero_bandwidths_hz: [1972]
    coarticulation: [0, 0.34]
    duration_ms: [10, 27, 50]
    duration_spread: 0.7
  q:
    ipa: ʔ
    note: a glottal stop, or the creak that stands for one
    class: voiced-closure
    place: glottal
    transition_states: 0
    formants_hz: [507, 1564, 2452, 3509]
    bandwidths_hz: [190, 226, 339, 488]
    voice_db: -23.3
    tilt_db: 0
    coarticulation: [0.33, 0.59]
    duration_ms: [10, 35, 100]
    duration_spread: 0.7
  ch:
    ipa: tʃ
    note: cheap
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: closure
        formants_hz: [268, 1809, 2547, 3532]
        bandwidths_hz: [127, 170, 248, 279]
        aspiration_db: -59.2
        coarticulation: [0.49, 0.24]
        duration_ms: [10, 12, 250]
        duration_spread: 0.7
      release:
        class: fricative
        formants_hz: [367, 1931, 2488, 3415]
        frication:
          level_db: -17.7
          poles_hz: [2302, 3505]
          pole_bandwidths_hz: [1284, 4657]
          zeros_hz: [1080]
          zero_bandwidths_hz: [713]
        coarticulation: [0.2, 0.33]
        duration_ms: [10, 31, 220]
        duration_spread: 0.77
  jh:
    ipa: dʒ
    note: jeep
    place: postalveolar
    tags: [consonant, stop]
    parts:
      closure:
        class: voiced-closure
        formants_hz: [204, 1857, 2575, 3411]
        bandwidths_hz: [254, 291, 429, 285]
        voice_db: -17.2
        tilt_db: 20
        coarticulation: [0.3, 0.24]
        duration_ms: [10, 12, 160]
        duration_spread: 0.7
      release:
        class: voiced-fricative
        formants_hz: [292, 1823, 2518, 3230]
        bandwidths_hz: [191, 84, 167, 250]
        voice_db: -29.8
        tilt_db: 5
        frication:
          level_db: -18.6
          poles_hz: [2581, 3505]
          pole_bandwidths_hz: [890, 4657]
          zeros_hz: [1188]
          zero_bandwidths_hz: [861]
        coarticulation: [0.14, 0.16]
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
    voice_db: -32.9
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
