"""The acoustic model that takes effect in a library: the shared one, and whatever its folders add to that."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from pathlib import Path

from synthrec.files.places import data_folder
from synthrec.library.load import load_library
from synthrec.library.schema import FORMAT_VERSION, MODEL_FILE
from synthrec.library.types import Library
from synthrec.model.file import format_of, read_layers
from synthrec.model.migration import converted, is_replaced
from synthrec.model.parameters import AcousticModel, Layer

SHARED_MODEL = data_folder("phoneme_library") / "model.npz"


@cache
def _shared_layers() -> tuple[Layer, ...]:
    return tuple(read_layers(SHARED_MODEL))


def forget_shared_model() -> None:
    """It is read again when it is next needed."""
    _shared_layers.cache_clear()


def model_files(folders: Sequence[Path]) -> list[Path]:
    """Of a library and of those that it extends. `folders` has the nearest first, and the result has it last."""
    paths = [folder / MODEL_FILE for folder in reversed(folders)]
    return [path for path in paths if path.exists() and not is_replaced(path)]


def _with_shared_confidence(layer: Layer) -> Layer:
    if layer.first_pass is None:
        return layer
    shared, _ = AcousticModel(_shared_layers()).first_pass
    return replace(layer, first_pass=replace(layer.first_pass, confidence=shared.confidence))


def own_layers(folders: Sequence[Path]) -> list[Layer]:
    layers = []
    for is_present, run in groupby(model_files(folders), lambda path: format_of(path) == FORMAT_VERSION):
        files = list(run)
        if is_present:
            layers += [layer for path in files for layer in read_layers(path)]
        else:
            layers.append(_with_shared_confidence(converted(files, load_library(files[-1].parent))))
    return layers


def load_model(library: Library) -> AcousticModel:
    layers = own_layers(library.model_folders) + own_layers(library.folders)
    is_whole = any(layer.first_pass for layer in layers)
    return AcousticModel(tuple(layers) if is_whole else (*_shared_layers(), *layers))
