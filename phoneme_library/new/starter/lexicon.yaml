# Words that the dictionary lacks or has wrong, such as `  mono: /ˈmono/`. `synthrec pronounce` prints such lines.
# (a | b) is a choice and [a] is optional.
words:
