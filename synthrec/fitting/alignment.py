"""Forced alignment of the fit corpus, and what each frame then says about its segment."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.model import CLASS, SOUND, Acoustics
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.dynamics import features, with_dynamics
from synthrec.frontend.observation import Observation
from synthrec.grammar.wordlist import phrase_net
from synthrec.grammar.wordnet import END, START, Arc, WordNet
from synthrec.library.model import Library
from synthrec.library.spreads import Spreads
from synthrec.library.transcription import Phone, Pronunciation
from synthrec.network.contexts import Inventory
from synthrec.network.segments import segment_net
from synthrec.network.states import StateNet, state_net
from synthrec.network.visits import spoken_words
from synthrec.search.decoder import Decoder, make_beams, make_frames
from synthrec.settings import Settings
from synthrec.text.lexicon import pronounce

PAUSE_WEIGHT = 0.5


class Take(NamedTuple):
    words: tuple[str, ...]
    weights: tuple[float, ...]  # of the words
    observation: Observation


@dataclass
class Evidence:
    """One row a frame, but for the last three."""

    acoustics: Acoustics
    take: np.ndarray
    prototype: np.ndarray
    voice: np.ndarray
    weight: np.ndarray
    residual: np.ndarray  # [frames, 3, channels]: frame less adapted prototype; 0 in missing channels
    adaptation: np.ndarray  # [frames, channels]
    share: np.ndarray  # [frames, channels]: how far the prototype shows over the noise; 0 in missing channels
    whole_band: np.ndarray
    cost: np.ndarray
    visit_prototype: np.ndarray
    visit_frames: np.ndarray
    visit_weight: np.ndarray

    @property
    def kind(self) -> np.ndarray:
        return self.acoustics.prototypes.parts[self.prototype, CLASS]

    @property
    def sound(self) -> np.ndarray:
        return self.acoustics.prototypes.parts[self.prototype, SOUND]


def _phoneme_loop(known: dict[str, list[Pronunciation]], inventory: Inventory) -> StateNet:
    names = sorted({phone.name for ways in known.values() for way in ways for phone in way})
    net = WordNet("the phoneme loop", places=dict.fromkeys(names, ""))
    first, last = net.node(), net.node()
    net.arcs = [Arc(START, first), *(Arc(first, last, name) for name in names), Arc(last, first), Arc(last, END)]
    alone: dict[str, list[Pronunciation]] = {name: [(Phone(name, ""),)] for name in names}
    return state_net(segment_net(net, inventory.library, inventory.settings, alone), inventory, net.name)


def align(
    takes: Sequence[Take],
    library: Library,
    spreads: Spreads,
    settings: Settings,
    tick: Callable[[], object],
    free: bool,
) -> Evidence | None:
    """Takes that no path fits are left out; None if that is all of them.

    With `free`, any sequence of the transcripts' phonemes may be heard in their place.
    """
    known = pronounce({word for take in takes for word in take.words}, library)
    inventory, texts = Inventory(library, settings), dict.fromkeys(take.words for take in takes)
    if free:
        nets = dict.fromkeys(texts, _phoneme_loop(known, inventory))
    else:
        transcripts = {words: phrase_net([(list(words), "")], "a transcript") for words in texts}
        nets = {
            words: state_net(segment_net(net, library, settings, known), inventory, net.name)
            for words, net in transcripts.items()
        }
    acoustics = Acoustics(inventory, BarkFrontend(), spreads)
    centres = acoustics.centres_hz
    decoder = Decoder(acoustics.prototypes, acoustics.whole_band)
    bases = acoustics.adaptation_shapes().astype(np.float32)
    rows = []
    for index, (words, word_weights, seen) in enumerate(takes):
        tick()
        net, metric = nets[words], acoustics.metric(seen.band)
        frames = make_frames(features(seen.levels_db, seen.band, True), seen.floor_db)
        beams = make_beams(seen.voicing_db, settings, acoustics.middle_voice)
        if not (path := decoder.search(net.graph, metric, frames, beams).best(net.graph, net.final_cost)):
            continue
        prototypes, count = path.prototypes, len(path.prototypes)
        replay = decoder.replay(metric, frames, path.voice, prototypes, with_means=True)
        present = np.zeros(len(centres), np.float32)
        present[slice(*seen.band)] = 1
        adaptation = np.einsum("tck,tk->tc", bases[acoustics.prototypes.parts[prototypes, CLASS]], replay.terms)
        residual = with_dynamics(seen.levels_db) - replay.means
        residual[:, 0] -= adaptation
        weight = np.full(count, PAUSE_WEIGHT, np.float32)
        if not free:
            for (_, phonemes), own in zip(spoken_words(net, path.arcs, path.ends), word_weights, strict=True):
                weight[phonemes[0][1] : phonemes[-1][2]] = own
        rows.append(
            {
                "take": np.full(count, index),
                "prototype": prototypes,
                "voice": np.full(count, path.voice),
                "weight": weight,
                "residual": residual * present,
                "adaptation": adaptation * present,
                "share": replay.speech_share * present,
                "whole_band": np.full(count, present.all()),
                "cost": replay.costs,
                "visit_prototype": prototypes[path.ends - 1],
                "visit_frames": np.diff(path.ends, prepend=0),
                "visit_weight": weight[path.ends - 1],
            }
        )
    return Evidence(acoustics, **{key: np.concatenate([row[key] for row in rows]) for key in rows[0]}) if rows else None
