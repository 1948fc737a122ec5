format: 3
description: en-us-rules fitted on 5646 recordings (414.9 minutes)
credit: Vowel targets after Hillenbrand, Getty, Clark and Wheeler (1995), moved toward General American. Consonant
  loci after Klatt (1980). Glottal pulse after Blomberg. Fitted on parts of the CMU Census database AN4 (Carnegie
  Mellon University, 1991), LibriSpeech (Panayotov, Chen, Povey and Khudanpur, 2015; CC BY 4.0), Speech Commands
  (Warden, 2018; CC BY 4.0), Mozilla Common Voice (CC0) and speechocean762 (Zhang and others, 2021), with noises
  from ESC-10 (Piczak, 2015; CC BY 3.0).

# The LF glottal pulse.
source:
  period_ms: 8
  tp_ms: 4
  te_ms: 6
  ta_ms: 0.15

# Microphone and room, at 150, 300, 500, 800, 1200, 1800, 2600, 3600, 5000 and 7000 Hz.
channel_db: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0]

# Sounds take from the neutral tract the formants and bandwidths that they leave out.
neutral_hz: [500, 1500, 2500, 3500, 4500, 5500]
neutral_bandwidths_hz: [90, 110, 160, 250, 350, 450]

# Vocal tract sizes. The first is the one that the phonemes describe.
voices:
  man:
    scale: 1
    pitch_hz: 115
    source_db: [-7.7, -3.3, -2.9, -3.6, -3.4, -1.1, 2.3, 5.8, -9, -5.5]
  large-man:
    scale: 0.93
    pitch_hz: 105
    source_db: [-10.6, -3.8, -1.8, -4.2, -6, -4.2, 0.1, -7.8, -10.7, -4.2]
  small-man:
    scale: 1.07
    pitch_hz: 135
    source_db: [-14.2, -5.7, -5.6, -4.8, -2.5, -1.1, 3.6, 9.6, -11.9, -8.4]
  woman:
    scale: 1.15
    pitch_hz: 195
    source_db: [-13.4, -3.9, -2.2, -3.6, -4.5, -2.8, -0.3, 0.8, -6.2, -7.5]
  small-woman:
    scale: 1.23
    pitch_hz: 220
    source_db: [-14.4, -3.8, -3.9, -4.1, -3.9, -2.4, 0.5, 4.5, -0.9, -14.8]
  child:
    scale: 1.34
    pitch_hz: 260
    source_db: [-20.4, -2.2, -3.5, -4.1, -2.5, -4.3, -0.5, 3.4, 3.7, -11.6]
  small-child:
    scale: 1.46
    pitch_hz: 280
    source_db: [-27, 3.9, -2.7, -3.1, -5.7, -7.1, -1.5, 6.9, 6.9, 5.6]

# Length of a transition in ms.
places:
  labial: 50
  dental: 55
  alveolar: 55
  postalveolar: 65
  velar: 65
  glottal: 50
  glide: 90
  vowel: 120
  open: 80
reduction:
  weight: 0.2
  applies_to: [short]
pauses:
  silence: sil
  noises:
    click: 0.001
    breath: 0.001
    murmur: 0.001
    clatter: 0.001
    clink: 0.001
    thud: 0.001
    din: 0.001

# Defaults for each kind of sound.
classes:
  vowel:
    place: vowel
    excitation: voiced
    voice_db: 0
    aspiration_db: -28
    coarticulation: [0.08, 0.08]
    f1_locus_hz: 250
    transition_states: 2
    duration_ms: [10, 50, 600]
    spread_db: 5
  approximant:
    place: glide
    excitation: voiced
    voice_db: -4
    aspiration_db: -38
    coarticulation: [0.08, 0.08]
    transition_states: 2
    duration_ms: [10, 30, 350]
    spread_db: 5.5
  nasal:
    excitation: voiced
    coarticulation: [0.2, 0.2]
    duration_ms: [10, 45, 450]
    spread_db: 5.5
  fricative:
    excitation: unvoiced
    coarticulation: [0.2, 0.2]
    duration_ms: [20, 70, 400]
    spread_db: 6
  voiced-fricative:
    excitation: unvoiced
    voice_db: -12
    tilt_db: 15
    coarticulation: [0.2, 0.2]
    duration_ms: [10, 40, 300]
    spread_db: 6.5
  closure:
    excitation: silent
    aspiration_db: -50
    coarticulation: [0.25, 0.25]
    duration_ms: [10, 35, 250]
    spread_db: 5
  voiced-closure:
    excitation: silent
    bandwidths_hz: [120, 400, 500]
    voice_db: -17
    tilt_db: 30
    coarticulation: [0.25, 0.25]
    duration_ms: [10, 30, 160]
    spread_db: 6
  burst:
    excitation: unvoiced
    bandwidths_hz: [300, 200, 250]
    aspiration_db: -28
    coarticulation: [0, 0.35]
    transition_states: 0
    duration_ms: [10, 20, 50]
    spread_db: 7
  aspiration:
    excitation: unvoiced
    bandwidths_hz: [350, 200, 250]
    aspiration_db: -20
    coarticulation: [0, 0.65]
    transition_states: 0
    duration_ms: [10, 35, 180]
    spread_db: 6
  silence:
    place: open
    excitation: silent
    duration_ms: [10, 200, 2000]
    spread_db: 3
  noise:
    place: open
    excitation: silent
    transition_states: 0
    duration_ms: [30, 150, 800]
    spread_db: 8
  loud-noise:
    place: open
    excitation: foreign
    transition_states: 0
    duration_ms: [50, 150, 1000]
    spread_db: 25
