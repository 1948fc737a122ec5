# Write the sounds of each word, such as `mono: m o1 n o0`. 1 marks a stressed vowel and 0 an unstressed one;
# (a | b) is a choice and [a] is optional.
words:
