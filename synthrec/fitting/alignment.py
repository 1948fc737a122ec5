"""Forced alignment of the fit corpus, and what each frame then says about its segment."""

import os
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bark import BarkFrontend
from synthrec.frontend.dynamics import features, with_dynamics
from synthrec.frontend.observation import Observation
from synthrec.grammar.wordlist import phrase_net
from synthrec.library.lexicon import pronounce
from synthrec.library.model import Library
from synthrec.library.spreads import Spreads
from synthrec.network.acoustics import CLASS, SOUND, Acoustics
from synthrec.network.adaptation import shapes
from synthrec.network.contexts import Inventory
from synthrec.network.segments import segment_net
from synthrec.network.states import state_net
from synthrec.network.visits import word_of_visits
from synthrec.search.decoder import Decoder, frame_states, make_frames
from synthrec.settings import Settings

COMMON_WORD = float(os.environ.get("CW", 20))  # tokens; those of a word said more often share out a weight that grows as the square root


class Take(NamedTuple):
    words: tuple[str, ...]
    observation: Observation
    copy: bool  # a degraded copy of another take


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


def align(takes: Sequence[Take], library: Library, spreads: Spreads, settings: Settings, tick: Callable[[], object]) -> Evidence | None:
    """Takes that no path fits are left out; None if that is all of them."""
    counts = Counter(word for take in takes if not take.copy for word in take.words)
    known, inventory = pronounce(counts, library), Inventory(library, settings)
    nets = {
        words: state_net(segment_net(phrase_net([(list(words), "")], ""), library, settings, known), inventory, "a transcript")
        for words in dict.fromkeys(take.words for take in takes)
    }
    acoustics = Acoustics(inventory, BarkFrontend(), spreads)
    centres = acoustics.centres_hz
    decoder = Decoder(acoustics.prototypes, acoustics.metric((0, len(centres))))
    bases = np.array([shapes(library.segments[name].excitation, centres, library.pulse, settings) for name, _ in acoustics.classes], np.float32)
    rows = []
    DG = np.zeros((5, 2, 3))
    for index, (words, seen, _) in enumerate(takes):
        tick()
        net, metric = nets[words], acoustics.metric(seen.band)
        frames = make_frames(features(seen.levels_db, seen.band, True), seen.floor_db)
        path = decoder.search(net.graph, metric, frames, settings.beam, settings.max_active).best(net.graph, net.final_cost)
        if path is None:
            continue
        prototypes = net.graph.prototype[frame_states(net.graph, path)]
        replay = decoder.replay(metric, frames, path.voice, prototypes)
        present = np.zeros(len(centres), np.float32)
        present[slice(*seen.band)] = 1
        adaptation = np.einsum("tck,tk->tc", bases[acoustics.prototypes.parts[prototypes, CLASS]], replay.terms)
        residual = with_dynamics(seen.levels_db) - replay.means
        residual[:, 0] -= adaptation
        if os.environ.get("V"):
            ph = np.array([p for _, p in acoustics.classes])[acoustics.prototypes.parts[prototypes, CLASS]]
            pm = replay.means - metric.correction[acoustics.prototypes.parts[prototypes, CLASS]][:, :, :len(centres)] * replay.speech_share[:, None]
            pm = pm - pm.mean(2, keepdims=True)
            np.add.at(DG, ph, np.stack([(pm * residual).sum(2), (pm * pm).sum(2)], 1))
        lengths = np.diff(path.ends, prepend=0)
        weights = np.array([min(1.0, COMMON_WORD / counts[word]) ** 0.5 for word in words] + [0.5], np.float32)
        weight = weights[word_of_visits(net, path.arcs)]  # pauses take the last
        every = np.ones(len(prototypes), np.int32)
        rows.append(
            (
                *(index * every, prototypes, path.voice * every, weight.repeat(lengths)),
                *(residual * present, adaptation * present, replay.speech_share * present, every * present.all() > 0, replay.costs),
                *(prototypes[path.ends - 1], lengths, weight),
            )
        )
    if os.environ.get('V'): print(np.round(1 + DG[:, 0] / (DG[:, 1] + 1e-9), 2).T)
    return Evidence(acoustics, *map(np.concatenate, zip(*rows, strict=True))) if rows else None
