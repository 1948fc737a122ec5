"""Messages for the page. Those of the rest of the package give advice for the command line."""

import re

_ADD_IT = "“Add a word” gives it a pronunciation."
_CHANGES = {
    r"(?m)^(guessed these pronunciations);.*": r"\1; “Add a word” mends one",
    r"(?s)To add a pronunciation, write a line.*": _ADD_IT,
    r"this edit: | \(this edit\)": "",
    r"(?:; |\. |, or )[^;.\n]*(?:--[a-z]|`synthrec |pip install|lexicon=)[^;\n]*": "",
}


def for_the_page(message: object) -> str:
    text = str(message)
    for pattern, replacement in _CHANGES.items():
        text = re.sub(pattern, replacement, text)
    return text
