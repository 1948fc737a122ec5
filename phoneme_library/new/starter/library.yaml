# Only what differs from the library that this one extends. Every YAML file in this folder is part of it.
# docs/new-language.md goes through it, and docs/library.md explains every key.
format: 3
extends: ipa
# language: xx
# dictionary: xx

# How the language is written, where synthrec does not know it:
# writing: {decimal_sign: ",", point: [comma], minus: [minus], agreement: ["yes"], refusal: ["no"]}
