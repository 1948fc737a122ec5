"""The result of a fit as a library folder."""

from pathlib import Path

import numpy as np

from synthrec.fitting.corpus import Corpus
from synthrec.library.folder import ARRAY_FILE, links, new_folder, reference_to
from synthrec.library.load import load_library
from synthrec.library.model import Library
from synthrec.library.spreads import Spreads, load_spreads, write_spreads
from synthrec.library.write import as_document, difference, write_document


def _source(corpus: Corpus) -> str:
    return f"{len(corpus.recordings)} recordings ({corpus.minutes:.1f} minutes)"


def save_language(
    library: Library, spreads: Spreads, corpus: Corpus, target: Path, force: bool, credit: str | None
) -> None:
    """A whole library that stands alone."""
    document = as_document(library)
    heading = {
        "description": f"{library.name} fitted on {_source(corpus)}",
        "credit": " ".join(filter(None, (library.data.credit, credit))),
    }
    document = heading | document | heading
    if library.lenders:
        document["spreads_from"] = links(library, target)["spreads_from"]
    with new_folder(target, force) as draft:
        write_document(document, draft)
        write_spreads(spreads, draft / ARRAY_FILE)


def save_speaker(
    library: Library, spreads: Spreads, corpus: Corpus, target: Path, force: bool, credit: str | None
) -> None:
    """Only what differs from the library that the fit started from."""
    parent = load_library(library.folders[0])
    heading = {
        "description": f"{parent.name} adapted on {_source(corpus)}",
        "extends": reference_to(parent.folders[0], target),
    }
    document = heading | ({"credit": credit} if credit else {}) | difference(as_document(library), as_document(parent))
    old = load_spreads(parent).corrections
    moved = {key: value for key, value in spreads.corrections.items() if not np.array_equal(value, old[key])}
    with new_folder(target, force) as draft:
        write_document(document, draft, split=False)
        if moved:
            write_spreads(Spreads({}, moved, spreads.manners), draft / ARRAY_FILE)
