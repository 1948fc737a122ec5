# The recording's own noise is added to every prototype, so silence needs no source.
phonemes:
  sil: {note: silence, class: silence}
  click:
    note: a lip smack or a knock
    class: noise
    duration_ms: [20, 50, 120]
    frication: {level_db: -32, poles_hz: [1200, 4500], pole_bandwidths_hz: [2500, 5000], zeros_hz: [1800], zero_bandwidths_hz: [3500]}
  breath: {note: breathing, class: noise, aspiration_db: -38, bandwidths_hz: [500, 400, 500], spread_db: 5}
  murmur: {note: "distant voices, or the room's echo", class: noise, voice_db: -33.5, bandwidths_hz: [500, 700, 800], spread_db: 5}
  clatter:
    note: dishes, keys or running water
    class: loud-noise
    frication: {level_db: -18, poles_hz: [2000, 5000], pole_bandwidths_hz: [3000, 5000], zeros_hz: [1500], zero_bandwidths_hz: [3500]}
  clink:
    note: glass or metal that rings, or a beep
    class: loud-noise
    frication: {level_db: -22, poles_hz: [2400, 4800], pole_bandwidths_hz: [500, 900], zeros_hz: [600], zero_bandwidths_hz: [1200]}
  thud:
    note: a door, a step, or something set down
    class: loud-noise
    frication: {level_db: -14, poles_hz: [250, 3000], pole_bandwidths_hz: [700, 6000], zeros_hz: [2000], zero_bandwidths_hz: [4000]}
  din:
    note: an animal, a machine or a chime, as loud as the speaker
    class: loud-noise
    frication: {level_db: -8, poles_hz: [900, 2800], pole_bandwidths_hz: [1200, 3000], zeros_hz: [5000], zero_bandwidths_hz: [7000]}
