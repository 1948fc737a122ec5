format: 1
description: en-us adapted on 10 recordings (0.2 minutes)
extends: en-us

# Microphone and room, at 150, 300, 500, 800, 1200, 1800, 2600, 3600, 5000 and 7000 Hz.
channel_db: [0, 3.2, 4.1, 5.3, 7.3, 6.4, 6.9, 7.1, 8.4, 8.6]

# Vocal tract sizes. The first is the one that the phonemes describe.
voices:
  man: 'off'
  large-man: 'off'
  small-man: 'off'
  small-woman: 'off'
  child: 'off'
  woman:
    source_db: [-12.1, -5.2, -3.9, -4.5, -5.2, 0.6, 2.8, 6.6, -1.6, -11]

# Levels are relative to a neutral vowel. A consonant's formants are its loci.
# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
phonemes:
  iy:
    formants_hz: [307, 2236, 2747, 3669]
    bandwidths_hz: [82, 187, 356, 280]
    voice_db: -1.9
    aspiration_db: -38
    tilt_db: 0.9
    coarticulation: [0.02, 0]
  ih:
    formants_hz: [435, 1901, 2466, 3619]
    bandwidths_hz: [156, 158, 258, 325]
    voice_db: 3.2
    aspiration_db: -37
    tilt_db: 0
    coarticulation: [0.16, 0.13]
  eh:
    formants_hz: [648, 1760, 2550, 3658]
    bandwidths_hz: [164, 182, 314, 364]
    voice_db: 2.3
    aspiration_db: -38.4
    tilt_db: 2.3
    coarticulation: [0.12, 0.16]
  ah:
    formants_hz: [730, 1206, 2537, 3466]
    bandwidths_hz: [188, 144, 330, 474]
    voice_db: 1.5
    aspiration_db: -39.1
    tilt_db: 0
    coarticulation: [0.11, 0.2]
  ax:
    formants_hz: [494, 1544, 2474, 3551]
    bandwidths_hz: [199, 220, 333, 432]
    voice_db: -0.4
    aspiration_db: -36.9
    tilt_db: 0.6
  oa:
    formants_hz: [484, 714, 2212, 3377]
    bandwidths_hz: [125, 172, 317, 371]
    voice_db: -1
    aspiration_db: -33.2
    tilt_db: 2.1
    coarticulation: [0.07, 0.04]
  ey:
    parts:
      start:
        formants_hz: [473, 1994, 2546, 3562]
        bandwidths_hz: [127, 176, 321, 372]
        voice_db: -0.3
        aspiration_db: -41
        tilt_db: 0.6
        coarticulation: [0.05, 0]
      end:
        formants_hz: [329, 2179, 2588, 3679]
        bandwidths_hz: [95, 207, 330, 324]
        voice_db: -2.6
        aspiration_db: -41.6
        tilt_db: 0
        coarticulation: [0.15, 0]
  ay:
    parts:
      start:
        formants_hz: [796, 1217, 2423, 3478]
        bandwidths_hz: [199, 175, 396, 443]
        voice_db: 0.2
        aspiration_db: -41.7
        tilt_db: 2.1
        coarticulation: [0.15, 0.05]
      end:
        formants_hz: [456, 2004, 2419, 3570]
        bandwidths_hz: [181, 219, 347, 424]
        voice_db: -1.7
        aspiration_db: -42
        tilt_db: 1.6
        coarticulation: [0.19, 0.17]
  ow:
    parts:
      start:
        formants_hz: [589, 1217, 2333, 3394]
        bandwidths_hz: [124, 142, 314, 366]
        voice_db: 1.3
        aspiration_db: -36
      end:
        formants_hz: [410, 882, 2441, 3408]
        bandwidths_hz: [180, 191, 333, 448]
        voice_db: -3.1
        aspiration_db: -37.5
        coarticulation: [0.05, 0.06]
  ux:
    parts:
      start:
        formants_hz: [346, 1939, 2306, 3502]
        bandwidths_hz: [91, 156, 247, 302]
        voice_db: 2.5
        aspiration_db: -37.3
      end:
        formants_hz: [312, 1410, 2325, 3463]
        bandwidths_hz: [100, 219, 267, 369]
        voice_db: -2.2
        aspiration_db: -33.7
        coarticulation: [0.15, 0.14]
  w:
    formants_hz: [320, 631, 2257, 3330]
    bandwidths_hz: [206, 229, 338, 450]
    voice_db: -8.7
    aspiration_db: -41.7
    coarticulation: [0.07, 0.09]
  r:
    formants_hz: [388, 1118, 1446, 3162]
    bandwidths_hz: [146, 225, 355, 545]
    voice_db: -2
    aspiration_db: -40
    tilt_db: 1.4
    coarticulation: [0.07, 0.07]
  rx:
    formants_hz: [487, 1297, 1597, 3324]
    bandwidths_hz: [139, 156, 197, 518]
    voice_db: -1.1
    aspiration_db: -38.1
    coarticulation: [0.1, 0.04]
  n:
    formants_hz: [383, 1624, 2643, 3635]
    nasal:
      level_db: -2.7
      poles_hz: [263, 972, 1561, 2568, 3577, 4199]
      pole_bandwidths_hz: [151, 454, 572, 424, 696, 1238]
      zeros_hz: [979, 3421]
      zero_bandwidths_hz: [413, 718]
    coarticulation: [0.3, 0.21]
  f:
    formants_hz: [384, 1052, 2217, 3477]
    frication:
      level_db: -35.4
      poles_hz: [1669, 5447]
      pole_bandwidths_hz: [1369, 8000]
      zeros_hz: [1561]
      zero_bandwidths_hz: [2074]
    coarticulation: [0.45, 0.42]
  v:
    formants_hz: [277, 1157, 2177, 3345]
    bandwidths_hz: [152, 239, 285, 219]
    voice_db: -17.7
    tilt_db: 6.3
    frication:
      level_db: -42.9
      poles_hz: [1733, 5531]
      pole_bandwidths_hz: [1544, 6396]
      zeros_hz: [973]
      zero_bandwidths_hz: [3555]
    coarticulation: [0.33, 0.33]
  th:
    formants_hz: [384, 1581, 2540, 3638]
    frication:
      level_db: -33.9
      poles_hz: [1887, 5638]
      pole_bandwidths_hz: [2338, 7916]
      zeros_hz: [2253]
      zero_bandwidths_hz: [2600]
    coarticulation: [0.19, 0.16]
  s:
    formants_hz: [374, 1564, 2635, 3743]
    frication:
      level_db: -21.4
      poles_hz: [4355, 5376]
      pole_bandwidths_hz: [1508, 3130]
      zeros_hz: [3282]
      zero_bandwidths_hz: [3317]
  z:
    formants_hz: [295, 1544, 2585, 3813]
    bandwidths_hz: [200, 169, 159, 227]
    voice_db: -16.2
    tilt_db: 5.9
    frication:
      poles_hz: [4111, 5617]
      pole_bandwidths_hz: [1730, 3278]
      zeros_hz: [2503]
      zero_bandwidths_hz: [3885]
  t:
    parts:
      closure:
        formants_hz: [288, 1750, 2475, 3417]
        bandwidths_hz: [144, 246, 353, 444]
        aspiration_db: -52.5
        coarticulation: [0.47, 0.11]
      burst:
        formants_hz: [360, 1742, 2623, 3559]
        bandwidths_hz: [282, 420, 478, 383]
        aspiration_db: -23
        frication:
          poles_hz: [3470, 4525]
          pole_bandwidths_hz: [1253, 3820]
          zeros_hz: [2872]
          zero_bandwidths_hz: [2578]
        coarticulation: [0.01, 0.22]
      aspiration:
        formants_hz: [351, 1736, 2661, 3624]
        bandwidths_hz: [308, 206, 325, 243]
        aspiration_db: -24
        frication:
          level_db: -35.6
          poles_hz: [3361, 4566]
          pole_bandwidths_hz: [1494, 4258]
          zeros_hz: [2881]
          zero_bandwidths_hz: [3604]
  k:
    parts:
      closure:
        formants_hz: [305, 1667, 2098, 3610]
        bandwidths_hz: [155, 242, 368, 340]
        aspiration_db: -52.7
        coarticulation: [0.61, 0.22]
  q:
    formants_hz: [471, 1563, 2468, 3488]
    bandwidths_hz: [202, 293, 330, 476]
    voice_db: -24.1
    tilt_db: 0.2
    coarticulation: [0.35, 0.59]
  click:
    frication:
      level_db: -57
      poles_hz: [983, 4082]
      pole_bandwidths_hz: [3234, 5229]
      zeros_hz: [2319]
      zero_bandwidths_hz: [3419]
