# The voice, and the defaults for each kind of sound. docs/library.md explains every key.
format: 3
description: The sounds of the IPA chart, for any language
credit: >-
  Vowel targets are round figures for a man's voice, near the means of the languages that have each vowel.
  Consonant loci after Klatt (1980), and after Stevens (1998) for places that English lacks. The voices, and the
  consonants that English has, follow en-us. Glottal pulse after Blomberg.

# Words are transcribed by espeak-ng, in the voice of the `language` that an extension states.
dictionary: {package: espeak-ng}

# The weights in rules and words are rough shares of what people say. Frames are scored as if they were independent,
# so those shares must count several times over.
variant_weight: 8

# Names that are easier to type.
aliases: {g: ɡ, ng: ŋ, sh: ʃ, zh: ʒ, ch: tʃ, jh: dʒ}

# The sounds that speech outside the grammar is taken to be made of. Any other joins in when a word needs it.
inventory: [i, e, ɛ, a, ɔ, o, u, y, ə, j, w, l, ɾ, r, m, n, ɲ, ŋ, f, v, s, z, ʃ, ʒ, x, h, p, b, t, d, k, ɡ, ts, tʃ, dʒ]

# The LF glottal pulse. ta = 0.15 ms puts the corner fa at 1061 Hz.
source: {period_ms: 8, tp_ms: 4, te_ms: 6, ta_ms: 0.15}

# Microphone and room, at 150, 300, 500, 800, 1200, 1800, 2600, 3600, 5000 and 7000 Hz.
channel_db: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0]

# A uniform tube of 17.5 cm. Sounds take from it the formants and bandwidths that they leave out.
neutral_hz: [500, 1500, 2500, 3500, 4500, 5500]
neutral_bandwidths_hz: [90, 110, 160, 250, 350, 450]

# A shorter tract raises every resonance. The first voice is the one that the phonemes describe.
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
  postalveolar: 65
  retroflex: 65
  palatal: 70
  velar: 65
  uvular: 70
  pharyngeal: 80
  glottal: 50
  glide: 90
  vowel: 120
  open: 80

# `say` keeps short vowels short, since many languages tell words apart by length.
prosody: {clear_stretch: 2, stressed_ms: 50}

reduction: {weight: 0.2, applies_to: [vowel]}

pauses:
  silence: sil
  noises: {click: 0.001, breath: 0.001, murmur: 0.001, clatter: 0.001, clink: 0.001, thud: 0.001, din: 0.001}

# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.
classes:
  vowel:
    place: vowel
    excitation: voiced
    bandwidths_hz: [160, 200, 330, 410]
    voice_db: 1.5
    aspiration_db: -38
    coarticulation: [0.1, 0.1]
    transition_states: 2
    duration_ms: [10, 22, 450]
    duration_spread: 0.95
  approximant:
    place: glide
    excitation: voiced
    bandwidths_hz: [160, 210, 340, 380]
    voice_db: -3
    aspiration_db: -38
    coarticulation: [0.06, 0.06]
    transition_states: 2
    duration_ms: [10, 16, 350]
    duration_spread: 0.8
  lateral:
    place: alveolar
    excitation: voiced
    bandwidths_hz: [160, 230, 310, 360]
    voice_db: -2
    aspiration_db: -38
    laterality: 1
    coarticulation: [0.12, 0.12]
    transition_states: 2
    duration_ms: [10, 20, 350]
    duration_spread: 0.8
  tap:
    excitation: voiced
    bandwidths_hz: [190, 200, 300, 500]
    voice_db: -7
    aspiration_db: -42
    coarticulation: [0.22, 0.22]
    duration_ms: [10, 11, 60]
  trill:
    excitation: voiced
    bandwidths_hz: [190, 200, 300, 500]
    voice_db: -1
    aspiration_db: -32
    trill_db: 12
    coarticulation: [0.15, 0.15]
    duration_ms: [20, 45, 300]
  nasal:
    excitation: voiced
    coarticulation: [0.35, 0.25]
    duration_ms: [10, 24, 450]
    duration_spread: 0.83
  fricative:
    excitation: unvoiced
    coarticulation: [0.36, 0.25]
    duration_ms: [20, 52, 400]
  voiced-fricative:
    excitation: unvoiced
    bandwidths_hz: [190, 170, 190, 200]
    voice_db: -14
    tilt_db: 8
    coarticulation: [0.25, 0.25]
    duration_ms: [10, 22, 300]
    duration_spread: 0.75
  closure:
    excitation: silent
    bandwidths_hz: [165, 210, 310, 400]
    aspiration_db: -62
    coarticulation: [0.5, 0.25]
    duration_ms: [10, 30, 250]
  voiced-closure:  # prevoicing: only the lowest harmonics pass the walls of the tract
    excitation: silent
    bandwidths_hz: [250, 350, 390, 300]
    voice_db: -7
    tilt_db: 22
    coarticulation: [0.32, 0.25]
    duration_ms: [10, 28, 200]
  burst:
    excitation: unvoiced
    bandwidths_hz: [170, 280, 400, 310]
    aspiration_db: -31
    coarticulation: [0, 0.4]
    transition_states: 0
    duration_ms: [10, 18, 50]
  voiced-burst:
    excitation: unvoiced
    bandwidths_hz: [215, 260, 280, 300]
    voice_db: -9
    aspiration_db: -38
    coarticulation: [0, 0.45]
    transition_states: 0
    duration_ms: [10, 14, 40]
  aspiration:  # the open glottis damps F1
    excitation: unvoiced
    bandwidths_hz: [250, 230, 330, 330]
    aspiration_db: -27
    coarticulation: [0.15, 0.65]
    transition_states: 0
    duration_ms: [10, 30, 180]
  silence:
    place: open
    excitation: silent
    duration_ms: [10, 200, 2000]  # silence alone has no upper limit in the search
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
