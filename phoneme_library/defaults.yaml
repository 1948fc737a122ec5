# Phonetic facts that hold in every library until it states its own.

# How one segment passes into the next. A sonorant is a sound with two transition states.
transitions:
  wide_bark: 2                # F1 to F3 that move further, summed, get two states a side
  slow_ms: 50                 # but only if the transition lasts as long as this
  obstruent_share: 0.35       # of the transition's length; two sonorants take half each
  sonorant_share: 0.7         # beside an obstruent, where the sonorant makes all the formant movement
  duration_spread: 0.55       # standard deviation of the logarithm of a state's length
  longest: 2.5                # times its typical length
  elasticity: 0.4             # how much of the speaking rate it follows
  pause_duration_spread: 0.8  # the same two on the side of a pause
  pause_longest: 5

prosody:
  pitch_spread: 0.17          # standard deviation of pitch, as a share of a voice's typical one
  pause_ms: 100               # a silent segment that typically lasts this long sounds as a pause does
  # For `say` alone. Typical lengths are those of fluent speech, and it speaks clearly.
  pitch_fall: [1.12, 0.88]    # factors on the pitch, at the start and at the end
  clear_stretch: 1.5          # factor on the lengths of steady states
  stressed_ms: 90             # least steady length of a stressed vowel
  word_gap_ms: 60

# What a sound and its class both leave out.
sound_defaults: {transition_states: 1, duration_spread: 0.7, spread_db: 6}

# What the values of these names do, at their full strength.
articulation:
  # The nose adds a resonance under F1 and an antiresonance near it, and damps F1 (Klatt, 1980).
  nasality: {poles_hz: [270], pole_bandwidths_hz: [120], zeros_hz: [400], zero_bandwidths_hz: [200]}
  nasal_damping_hz: 100
  # The pocket of air over the tongue takes out a band between F2 and F3 (Stevens, 1998).
  laterality: {poles_hz: [2300], pole_bandwidths_hz: [900], zeros_hz: [2100], zero_bandwidths_hz: [450]}
  palatalisation_hz: [270, 2250, 2900]  # F1 to F3 of the tongue body's posture
  velarisation_hz: [450, 800, 2700]
  trill_hz: 27                          # contacts in a second
