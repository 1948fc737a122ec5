"""The probability that a sentence and its words were said: features, and logistic models over them."""
