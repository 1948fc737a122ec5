# The sounds are named by their IPA symbols, and `synthrec library show ipa` lists them all.
# Give the vowels the formants of a man who speaks this language, such as `  a: {formants_hz: [700, 1250, 2500]}`.
phonemes:

# What its sounds do beside one another, such as `  devoicing: {change: [b, d], before: [edge], to: {p|t: 1}}`.
first_rules:
