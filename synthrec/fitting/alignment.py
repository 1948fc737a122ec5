"""Forced alignment of the fit corpus, and what each frame then says about its segment."""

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
from synthrec.network.visits import spoken_words
from synthrec.search.decoder import Decoder, make_beams, make_frames
from synthrec.settings import Settings

COMMON_WORD = 100  # tokens; beyond that, the whole weight of a word grows only as the square root
PAUSE_WEIGHT = 0.5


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


def align(
    takes: Sequence[Take], library: Library, spreads: Spreads, settings: Settings, tick: Callable[[], object]
) -> Evidence | None:
    """Takes that no path fits are left out; None if that is all of them."""
    counts = Counter(word for take in takes if not take.copy for word in take.words)
    known, inventory = pronounce(counts, library), Inventory(library, settings)
    nets = {
        words: state_net(
            segment_net(phrase_net([(list(words), "")], ""), library, settings, known), inventory, "a transcript"
        )
        for words in dict.fromkeys(take.words for take in takes)
    }
    acoustics = Acoustics(inventory, BarkFrontend(), spreads)
    centres = acoustics.centres_hz
    decoder = Decoder(acoustics.prototypes, acoustics.whole_band)
    bases = np.array(
        [shapes(library.segments[name].excitation, centres, library.pulse, settings) for name, _ in acoustics.classes],
        np.float32,
    )
    rows = []
    for index, (words, seen, _) in enumerate(takes):
        tick()
        net, metric = nets[words], acoustics.metric(seen.band)
        frames = make_frames(features(seen.levels_db, seen.band, True), seen.floor_db)
        path = decoder.search(
            net.graph, metric, frames, make_beams(seen.voicing_db, settings, acoustics.middle_voice)
        ).best(net.graph, net.final_cost)
        if path is None:
            continue
        prototypes = path.prototypes
        replay = decoder.replay(metric, frames, path.voice, prototypes, with_means=True)
        present = np.zeros(len(centres), np.float32)
        present[slice(*seen.band)] = 1
        adaptation = np.einsum("tck,tk->tc", bases[acoustics.prototypes.parts[prototypes, CLASS]], replay.terms)
        residual = with_dynamics(seen.levels_db) - replay.means
        residual[:, 0] -= adaptation
        lengths = np.diff(path.ends, prepend=0)
        weight = np.full(len(prototypes), PAUSE_WEIGHT, np.float32)
        for word, phonemes in spoken_words(net, path.arcs, path.ends):
            weight[phonemes[0][1] : phonemes[-1][2]] = min(1.0, COMMON_WORD / counts[word]) ** 0.5
        every = np.ones(len(prototypes), np.int32)
        rows.append(
            (
                *(index * every, prototypes, path.voice * every, weight),
                *(
                    residual * present,
                    adaptation * present,
                    replay.speech_share * present,
                    every * present.all() > 0,
                    replay.costs,
                ),
                *(prototypes[path.ends - 1], lengths, weight[path.ends - 1]),
            )
        )
    return Evidence(acoustics, *map(np.concatenate, zip(*rows, strict=True))) if rows else None
