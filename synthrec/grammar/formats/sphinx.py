"""PocketSphinx's finite-state grammars and keyword lists, as its fsg_model.c and kws_search.c read them."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from synthrec.errors import GrammarError
from synthrec.grammar.expand import expand, intents
from synthrec.grammar.formats.wordlist import add_phrases, split_words
from synthrec.grammar.rules import Rule, weight_of
from synthrec.grammar.wordnet import END, MAX_ARCS, START, Arc, WordNet

THRESHOLD = re.compile(r"/[ \t]*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[ \t]*/[ \t]*$", re.IGNORECASE | re.MULTILINE)
_FILLER = re.compile(r"<.*>|\[.*\]|\+\+.*\+\+|SIL")  # pauses and noises may come between any two words
_FULL_NAMES = {"N": "NUM_STATES", "S": "START_STATE", "F": "FINAL_STATE", "T": "TRANSITION"}
_HEAD = ("NUM_STATES", "START_STATE", "FINAL_STATE")


class _Line(NamedTuple):
    keyword: str
    fields: list[str]
    where: str

    def whole_number(self, at: int, below: int) -> int:
        text = self.fields[at] if at < len(self.fields) else ""
        if not (re.fullmatch(r"[0-9]{1,9}", text) and int(text) < below):
            raise GrammarError(f"{self.where}: {self.keyword} needs a number from 0 to {below - 1:,}, not {text!r}")
        return int(text)


def _lines(text: str, source: str) -> Iterator[_Line]:
    for number, line in enumerate(text.split("\n"), 1):
        if (fields := line.split()) and not fields[0].startswith("#"):
            yield _Line(_FULL_NAMES.get(fields[0], fields[0]), fields[1:], f"{source}:{number}")


def _transition(line: _Line, states: int, net: WordNet) -> Arc:
    """Its cost is not yet relative to the likeliest from its state."""
    source, target = (END + 1 + line.whole_number(at, states) for at in (0, 1))
    probability = weight_of("".join(line.fields[2:3]))
    if not probability or probability > 1:
        raise GrammarError(
            f"{line.where}: a transition reads `TRANSITION FROM TO PROBABILITY [WORD]`, "
            "with a probability over 0 and up to 1"
        )
    word = re.sub(r"(?<=.)\(\d+\)$", "", "".join(line.fields[3:4]))
    if line.fields[4:] and not line.fields[4].startswith("#"):
        net.note(line.where, f"a transition has one word; {' '.join(line.fields[4:])!r} is passed over")
    if word := "" if _FILLER.fullmatch(word) else word:
        net.places.setdefault(word, line.where)
    return Arc(source, target, word, -math.log(probability))


def fsg_net(text: str, source: str) -> WordNet:
    """Its name is the intent."""
    net = WordNet(source)
    lines = _lines(text, source)
    head = dict[str, _Line]()
    name = next(("".join(line.fields[:1]) for line in lines if line.keyword == "FSG_BEGIN"), "")
    for line in lines:
        if line.keyword in _HEAD:
            head[line.keyword] = line
        elif missing := [keyword for keyword in _HEAD if keyword not in head]:
            raise GrammarError(f"{line.where}: {missing[0]} must come before {line.keyword[:40]!r}")
        elif line.keyword == "TRANSITION":
            net.add(_transition(line, head["NUM_STATES"].whole_number(0, MAX_ARCS + 1), net))
        elif line.keyword == "FSG_END":
            break
        else:
            raise GrammarError(f"{line.where}: expected TRANSITION or FSG_END, not {line.keyword[:40]!r}")
    else:
        raise GrammarError(f"{source}: there is no FSG_END; is the file cut short?")
    states = head["NUM_STATES"].whole_number(0, MAX_ARCS + 1)
    least = dict[int, float]()
    for arc in net.arcs:
        least[arc.source] = min(least.get(arc.source, math.inf), arc.cost)
    first, last = (END + 1 + head[keyword].whole_number(0, states) for keyword in _HEAD[1:])
    net.arcs = [
        Arc(START, first),
        Arc(last, END),
        *(arc._replace(cost=arc.cost - least[arc.source]) for arc in net.arcs),
    ]
    net.nodes += states
    return expand(intents([Rule(name.strip("<>") or "fsg", net)]), WordNet(source, notes=net.notes, has_slots=False))


def keywords_net(text: str, source: str) -> WordNet:
    """A phrase on each line, perhaps with a threshold between slashes."""
    net = WordNet(source, is_spotted=True)
    phrases = []
    for number, line in enumerate(text.split("\n"), 1):
        if not line.lstrip().startswith("#"):
            phrase = THRESHOLD.sub("", line)
            where = f"{source}:{number}"
            if phrase.rstrip().endswith("/"):
                net.note(where, "a line is left out, as its threshold is not a number between slashes such as /1e-20/")
                continue
            if phrase != line:
                net.note(where, "thresholds are on PocketSphinx's own scale, and are passed over; use --min-confidence")
            phrases.append((split_words(phrase), where))
    return add_phrases(net, phrases)
