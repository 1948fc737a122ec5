"""Home Assistant's own sentences, rules and lists, from the package `home-assistant-intents`."""

import importlib.util
from typing import Any

from synthrec.errors import GrammarError
from synthrec.library.language import as_tag, without_region
from synthrec.library.yamlfile import Node

PACKAGE = "home-assistant-intents"
INSTALL = f"install synthrec with its `home-assistant` extra, or run pip install {PACKAGE}"
WHERE = "Home Assistant's own sentences"
_Document = dict[str, Any]


def is_installed() -> bool:
    return importlib.util.find_spec("home_assistant_intents") is not None


def json_node(value: object, where: str = WHERE) -> Node:
    """What JSON holds, as if it had been read. Its strings count as quoted, so "off" and "1" stay text."""
    if isinstance(value, dict):
        return Node({key: json_node(item, where) for key, item in value.items()}, where)
    if isinstance(value, list):
        return Node([json_node(item, where) for item in value], where)
    return Node("" if value is None else str(value), where, is_quoted=isinstance(value, str))


def own_code(language: str) -> str | None:
    """Home Assistant's for a language: that of the region, or else the plain one. None if it has no sentences."""
    from home_assistant_intents import get_languages

    known = {as_tag(code): code for code in get_languages()}
    return known.get(as_tag(language)) or known.get(without_region(language))


def _kind(intent: str, block: _Document) -> tuple[str, str]:
    return intent, block.get("metadata", {}).get("slot_combination", "")


def _small_set(code: str, full: _Document) -> _Document:
    """The intents of the set for recognisers. A language that has none keeps the kinds of command of the English."""
    from home_assistant_intents import get_speech_to_phrase_intents

    if own := get_speech_to_phrase_intents(code):
        return own["intents"]
    english = (get_speech_to_phrase_intents("en") or full)["intents"]
    kinds = {_kind(name, block) for name, intent in english.items() for block in intent["data"]}
    return {
        name: {"data": [block for block in intent["data"] if _kind(name, block) in kinds]}
        for name, intent in full["intents"].items()
    }


def built_in(language: str, sentences: str) -> Node:
    """As a file of sentences. `sentences` is one of BUILT_IN_SETS."""
    if not is_installed():
        raise GrammarError(f"{WHERE} need {PACKAGE}: {INSTALL}")
    from home_assistant_intents import get_intents

    code = own_code(language)
    if not (code and (full := get_intents(code))):
        raise GrammarError(f"Home Assistant has no sentences in the language {language!r}")
    intents = full["intents"] if sentences == "full" else _small_set(code, full) if sentences == "small" else {}
    return json_node(
        {key: full[key] for key in ("lists", "expansion_rules", "skip_words") if key in full} | {"intents": intents}
    )


def declared_intents() -> Node | None:
    """As the intents repository's intents.yaml has them."""
    if not is_installed():
        return None
    from home_assistant_intents import get_intent_info

    return json_node(get_intent_info())
