# The vowels of a man's voice. Length, nasality and the like come from diacritics.yaml.
phonemes:
  # ---- Close
  i: {class: vowel, tags: [front], formants_hz: [295, 2200, 2850, 3600], bandwidths_hz: &close [120, 200, 330, 340], voice_db: -1}
  y: {class: vowel, tags: [front, round], formants_hz: [300, 1780, 2200, 3300], bandwidths_hz: *close, voice_db: -1}
  ɨ: {class: vowel, formants_hz: [350, 1620, 2450, 3500], bandwidths_hz: *close, voice_db: 0}
  ʉ: {class: vowel, tags: [round], formants_hz: [330, 1400, 2250, 3300], bandwidths_hz: *close, voice_db: -1}
  ɯ: {class: vowel, formants_hz: [380, 1330, 2500, 3500], bandwidths_hz: *close, voice_db: 0}
  u: {class: vowel, tags: [round], formants_hz: [335, 790, 2350, 3350], bandwidths_hz: *close, voice_db: -1}
  ɪ: {class: vowel, tags: [front], formants_hz: [375, 1980, 2580, 3600], bandwidths_hz: *close, voice_db: 0.5, duration_ms: [10, 16, 350]}
  ʏ: {class: vowel, tags: [front, round], formants_hz: [380, 1550, 2300, 3300], bandwidths_hz: *close, voice_db: 0.5, duration_ms: [10, 16, 350]}
  ʊ: {class: vowel, tags: [round], formants_hz: [400, 980, 2400, 3400], bandwidths_hz: *close, voice_db: 0.5, duration_ms: [10, 16, 350]}

  # ---- Mid
  e: {class: vowel, tags: [front], formants_hz: [440, 1950, 2580, 3600]}
  ø: {class: vowel, tags: [front, round], formants_hz: [410, 1500, 2280, 3300]}
  ɘ: {class: vowel, formants_hz: [430, 1600, 2500, 3500]}
  ɵ: {class: vowel, tags: [round], formants_hz: [420, 1280, 2350, 3300]}
  ɤ: {class: vowel, formants_hz: [470, 1220, 2500, 3500]}
  o: {class: vowel, tags: [round], formants_hz: [460, 890, 2450, 3400]}
  ə: {class: vowel, formants_hz: [480, 1480, 2480, 3500], voice_db: 0, coarticulation: [0.15, 0.2], duration_ms: [10, 14, 350]}
  ɚ: {class: vowel, formants_hz: [483, 1331, 1590, 3118], voice_db: -1, duration_ms: [10, 35, 600]}
  ɛ: {class: vowel, tags: [front], formants_hz: [560, 1780, 2520, 3600]}
  œ: {class: vowel, tags: [front, round], formants_hz: [520, 1450, 2350, 3350]}
  ɜ: {class: vowel, formants_hz: [560, 1450, 2500, 3500]}
  ɞ: {class: vowel, tags: [round], formants_hz: [550, 1250, 2400, 3350]}
  ʌ: {class: vowel, formants_hz: [630, 1270, 2520, 3500], duration_ms: [10, 18, 350]}
  ɔ: {class: vowel, tags: [round], formants_hz: [550, 980, 2500, 3400]}

  # ---- Open
  æ: {class: vowel, tags: [front], formants_hz: [700, 1640, 2450, 3550], bandwidths_hz: &open [200, 210, 370, 470]}
  ɐ: {class: vowel, formants_hz: [610, 1400, 2480, 3500], bandwidths_hz: *open, duration_ms: [10, 18, 350]}
  a: {class: vowel, formants_hz: [740, 1360, 2480, 3500], bandwidths_hz: *open, duration_ms: [10, 26, 450]}
  ɶ: {class: vowel, tags: [front, round], formants_hz: [660, 1380, 2350, 3350], bandwidths_hz: *open}
  ɑ: {class: vowel, formants_hz: [700, 1150, 2500, 3450], bandwidths_hz: *open, duration_ms: [10, 26, 450]}
  ɒ: {class: vowel, tags: [round], formants_hz: [630, 1000, 2500, 3400], bandwidths_hz: *open, duration_ms: [10, 26, 450]}

  # ---- Common diphthongs, with two targets each. Any other is said as its two vowels.
  aɪ:
    class: vowel
    parts:
      start: {formants_hz: [776, 1246, 2392, 3439], bandwidths_hz: *open, voice_db: 0.7, duration_ms: [10, 24, 450]}
      end: {formants_hz: [470, 1999, 2414, 3593], voice_db: 0, duration_ms: [10, 14, 450]}
  aʊ:
    class: vowel
    parts:
      start: {formants_hz: [750, 1300, 2420, 3450], bandwidths_hz: *open, duration_ms: [10, 20, 450]}
      end: {formants_hz: [500, 880, 2450, 3360], voice_db: 0, duration_ms: [10, 18, 450]}
  eɪ:
    class: vowel
    tags: [front]
    parts:
      start: {formants_hz: [490, 1923, 2516, 3556], duration_ms: [10, 14, 450]}
      end: {formants_hz: [346, 2234, 2594, 3645], bandwidths_hz: *close, voice_db: -1, duration_ms: [10, 12, 450]}
  ɔɪ:
    class: vowel
    tags: [round]
    parts:
      start: {formants_hz: [530, 789, 2353, 3349], duration_ms: [10, 26, 450]}
      end: {formants_hz: [422, 2035, 2355, 3488], voice_db: -1, duration_ms: [10, 18, 450]}
  oʊ:
    class: vowel
    tags: [round]
    parts:
      start: {formants_hz: [572, 1146, 2371, 3379], duration_ms: [10, 16, 450]}
      end: {formants_hz: [426, 858, 2453, 3374], voice_db: -2, duration_ms: [10, 14, 450]}
