"""The graphs of the transcripts, a shard at a time, over one catalogue of prototypes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from synthrec.fitting.corpus.languages import Languages, Sounds
from synthrec.fitting.corpus.shards import Shard
from synthrec.fitting.workers import on_processes
from synthrec.fitting.workspace import load, store
from synthrec.grammar.formats.wordlist import phrase_net
from synthrec.library.types import Library
from synthrec.network.second_pass import Graph, state_net
from synthrec.network.segments import segment_net
from synthrec.network.tables import SegmentTable
from synthrec.settings import Settings
from synthrec.synthesis.catalogue import Catalogue, merged
from synthrec.synthesis.contexts import Inventory

IN_WORD, IN_PAUSE, IN_TRANSITION, ROLES = range(4)


class Transcript(NamedTuple):
    graph: Graph
    final_cost: np.ndarray
    position: np.ndarray  # int32 [states]: how many words have begun
    role: np.ndarray  # int8 [states]


def _path(shard: Shard, name: str) -> Path:
    return shard.folder / f"{name}-{shard.number}"


def _positions(graph: Graph, starts_word: np.ndarray) -> np.ndarray:
    """Every path to a state of a transcript has passed the same words."""
    edges = graph.first_arc.tolist()
    targets = graph.arc_target.tolist()
    starts = starts_word.tolist()
    positions = [-1] * len(starts) + [0]
    reached = [len(starts)]
    for state in reached:  # grows as it is read
        for target in targets[edges[state] : edges[state + 1]]:
            if positions[target] < 0:
                positions[target] = positions[state] + starts[target]
                reached.append(target)
    return np.maximum(positions[:-1], 0).astype(np.int32)


class _Job(NamedTuple):
    shard: Shard
    library: Library  # its language's view of the joint one
    sounds: Sounds  # of its words


def _compile(settings: Settings, name: str, job: _Job) -> Catalogue:
    shard, library, known = job
    path = _path(shard, name)
    if path.exists():
        return load(path)[0]
    texts = dict.fromkeys(member.recording.words for member in shard.members)
    inventory = Inventory(library, settings)
    inventory.context_free()
    transcripts = {}
    for words in texts:
        segments = segment_net(
            replace(phrase_net([(list(words), "")], "a transcript"), sounds=known), library, settings
        )
        table = SegmentTable(segments, library, "a transcript")
        net = state_net(table, inventory)
        starts_word = table.starts_word[net.origin.clip(0)] & (net.origin >= 0)
        in_pause = table.is_pause[net.origin.clip(0)] & (net.origin >= 0)
        role = np.select([net.origin < 0, in_pause], [IN_TRANSITION, IN_PAUSE], IN_WORD).astype(np.int8)
        transcripts[words] = Transcript(net.graph, net.final_cost, _positions(net.graph, starts_word), role)
    store(path, (inventory.catalogue(), transcripts))
    return inventory.catalogue()


class Transcripts:
    """The graphs stay on disk under `name`, which must change when the library's production parameters do."""

    def __init__(
        self,
        shards: Sequence[Shard],
        languages: Languages,
        library: Library,
        settings: Settings,
        name: str,
        shard_done: Callable[[], object],
    ) -> None:
        """`library` is the joint one."""
        jobs = []
        for shard in shards:
            sounds = languages.sounds[shard.language]
            own = {word: sounds[word] for member in shard.members for word in member.recording.words}
            jobs.append(_Job(shard, languages.view(shard.language, library), own))
        catalogues = []
        for catalogue in on_processes(partial(_compile, settings, name), jobs):
            catalogues.append(catalogue)
            shard_done()
        self.catalogue, numbers = merged(catalogues)
        self._name = name
        self._numbers = {shard.number: own for shard, own in zip(shards, numbers, strict=True)}

    def of(self, shard: Shard) -> dict[tuple[str, ...], Transcript]:
        numbers = self._numbers[shard.number]
        return {
            words: own._replace(graph=own.graph._replace(prototype=numbers[own.graph.prototype]))
            for words, own in load(_path(shard, self._name))[1].items()
        }
