# Central Standard Swedish, the language of Blomberg's experiments. docs/library.md explains every key.
format: 3
description: Central Standard Swedish, written from phonetic knowledge
credit: >-
  Vowel targets after SwehVd (Anna Persson, Stockholm University). Consonant loci after Klatt (1980).
  Glottal pulse after Blomberg. The voices' source curves and the levels of sounds that English
  also has follow en-us. Nothing is fitted on Swedish speech.

# The LF glottal pulse. ta = 0.15 ms puts the corner fa at 1061 Hz.
source: {period_ms: 8, tp_ms: 4, te_ms: 6, ta_ms: 0.15}

# Microphone and room, at 150, 300, 500, 800, 1200, 1800, 2600, 3600, 5000 and 7000 Hz.
channel_db: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0]

# A uniform tube of 17.5 cm. Sounds take from it the formants and bandwidths that they leave out.
neutral_hz: [500, 1500, 2500, 3500, 4500, 5500]
neutral_bandwidths_hz: [115, 170, 260, 340, 350, 450]

# A shorter tract raises every resonance. The first voice is the one that the phonemes describe.
# source_db is how real voices differ from the paper's pulse, as in en-us.
voices:
  man: {scale: 1, pitch_hz: 115, source_db: [-7.7, -3.3, -2.9, -3.6, -3.4, -1.1, 2.3, 5.8, -9, -5.5]}
  large-man: {scale: 0.93, pitch_hz: 105, source_db: [-10.6, -3.8, -1.8, -4.2, -6, -4.2, 0.1, -7.8, -10.7, -4.2]}
  small-man: {scale: 1.07, pitch_hz: 135, source_db: [-14.2, -5.7, -5.6, -4.8, -2.5, -1.1, 3.6, 9.6, -11.9, -8.4]}
  woman: {scale: 1.15, pitch_hz: 195, source_db: [-13.4, -3.9, -2.2, -3.6, -4.5, -2.8, -0.3, 0.8, -6.2, -7.5]}
  small-woman: {scale: 1.23, pitch_hz: 220, source_db: [-14.4, -3.8, -3.9, -4.1, -3.9, -2.4, 0.5, 4.5, -0.9, -14.8]}
  child: {scale: 1.34, pitch_hz: 260, source_db: [-20.4, -2.2, -3.5, -4.1, -2.5, -4.3, -0.5, 3.4, 3.7, -11.6]}
  small-child: {scale: 1.46, pitch_hz: 280, source_db: [-27, 3.9, -2.7, -3.1, -5.7, -7.1, -1.5, 6.9, 6.9, 5.6]}

# Length of a transition in ms. At a boundary the quicker articulator sets the pace.
places:
  labial: 50
  dental: 55
  alveolar: 55
  retroflex: 65
  palatal: 70
  velar: 65
  glottal: 50
  glide: 90
  vowel: 120
  open: 80

reduction: {weight: 0.2, applies_to: [short]}

pauses:
  silence: sil
  noises: {click: 0.001, breath: 0.001, murmur: 0.001}

# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
classes:
  vowel:
    place: vowel
    excitation: voiced
    voice_db: 1
    aspiration_db: -37
    coarticulation: [0.08, 0.08]
    transition_states: 2
    duration_ms: [10, 40, 280]
  approximant:
    place: glide
    excitation: voiced
    voice_db: -2
    aspiration_db: -38
    coarticulation: [0.08, 0.08]
    transition_states: 2
    duration_ms: [10, 30, 250]
  nasal:
    excitation: voiced
    coarticulation: [0.2, 0.2]
    duration_ms: [10, 55, 400]
  fricative:
    excitation: unvoiced
    coarticulation: [0.2, 0.2]
    duration_ms: [20, 90, 350]
  voiced-fricative:
    excitation: unvoiced
    voice_db: -17
    tilt_db: 15
    coarticulation: [0.2, 0.2]
    duration_ms: [10, 40, 250]
  closure:
    excitation: silent
    aspiration_db: -50
    coarticulation: [0.25, 0.25]
    duration_ms: [10, 35, 180]
  voiced-closure:  # a voice bar: only the lowest harmonics pass the walls of the tract
    excitation: silent
    voice_db: -11
    tilt_db: 30
    bandwidths_hz: [120, 400, 500]
    coarticulation: [0.25, 0.25]
    duration_ms: [10, 30, 160]
  burst:
    excitation: unvoiced
    aspiration_db: -28
    bandwidths_hz: [300, 200, 250]
    coarticulation: [0, 0.35]
    transition_states: 0
    duration_ms: [10, 20, 50]
  aspiration:  # the open glottis damps F1
    excitation: unvoiced
    aspiration_db: -26
    bandwidths_hz: [350, 200, 250]
    coarticulation: [0, 0.65]
    transition_states: 0
    duration_ms: [10, 35, 130]
  silence:
    place: open
    excitation: silent
    duration_ms: [10, 200, 2000]  # silence alone has no upper limit in the search
  noise:
    place: open
    excitation: silent
    transition_states: 0
    duration_ms: [30, 150, 800]
