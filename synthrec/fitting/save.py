"""The result of a fit as a library folder."""

from pathlib import Path

from synthrec.fitting.rounds import Fitted
from synthrec.library.folder import Report, links, new_folder, reference_to
from synthrec.library.load import load_library
from synthrec.library.schema import MODEL_FILE
from synthrec.library.write import as_document, difference, write_document
from synthrec.model.file import write_layers


def _source(fitted: Fitted) -> str:
    return f"{fitted.recordings} recordings ({fitted.minutes:.1f} minutes)"


def save_whole(fitted: Fitted, target: Path, force: bool, credit: str | None, report: Report = lambda _: None) -> None:
    """A whole library that stands alone."""
    library = fitted.library
    heading = {
        "description": f"{library.name} fitted on {_source(fitted)}",
        "credit": " ".join(filter(None, (library.data.credit, credit))),
    }
    document = heading | as_document(library) | heading
    if library.model_folders:
        document["spreads_from"] = links(library, target)["spreads_from"]
    with new_folder(target, force, report) as draft:
        write_document(document, draft)
        write_layers([fitted.layer], draft / MODEL_FILE)


def save_extension(
    fitted: Fitted, target: Path, force: bool, credit: str | None, report: Report = lambda _: None
) -> None:
    """Only what differs from the library that the fit started from."""
    parent = load_library(fitted.library.folders[0])
    heading = {
        "description": f"{parent.name} adapted on {_source(fitted)}",
        "extends": reference_to(parent.folders[0], target),
    }
    changes = difference(as_document(fitted.library), as_document(parent))
    with new_folder(target, force, report) as draft:
        write_document(heading | ({"credit": credit} if credit else {}) | changes, draft, split=False)
        write_layers([fitted.layer], draft / MODEL_FILE)
