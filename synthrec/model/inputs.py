"""The constants that define a fitted model's inputs. A model file records them, and they are checked as it loads.

Weights that were fitted under other values would still give words, only worse ones, so a difference is an error.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from synthrec.errors import LibraryError
from synthrec.frontend.bands import BANDS
from synthrec.frontend.deltas import DELTAS
from synthrec.frontend.framing import FFT_SIZE, FRAME_SHIFT_MS, SAMPLE_RATE
from synthrec.frontend.noise import TRACKING
from synthrec.frontend.observation import NORMALISATION
from synthrec.frontend.online import ONLINE, RELEASE
from synthrec.frontend.tones import TONE_LIMIT
from synthrec.model.blend import BLENDING
from synthrec.model.confidence import FEATURES, SENTENCE_FEATURES, SPEECH_FEATURES
from synthrec.model.first_pass import SCORING
from synthrec.model.parameters import CONDITIONING, FIRST_PASS
from synthrec.model.values import DISTANCE
from synthrec.network.first_pass import TOPOLOGY

Definition = dict[str, dict[str, Any]]  # the values of each table, by the name that the table has in the code

# What files were fitted under before they recorded it. It never changes.
_UNRECORDED = Path(__file__).with_name("unrecorded_inputs.json")


def input_definition(has_first_pass: bool, is_blended: bool = True) -> Definition:
    """The present values, of the tables that a model with or without a first pass depends on.

    The first pass of an older format was not trained under blends of references, and takes the shared confidence.
    """
    tables: dict[str, Any] = {
        "BANDS": BANDS,
        "DELTAS": DELTAS,
        "NORMALISATION": NORMALISATION,
        "TRACKING": TRACKING,
        "CONDITIONING": CONDITIONING,
    }
    if has_first_pass:
        tables |= {
            "TONE_LIMIT": TONE_LIMIT,
            "ONLINE": ONLINE,
            "FIRST_PASS": FIRST_PASS,
            "SCORING": SCORING,
            "TOPOLOGY": TOPOLOGY,
        }
    if has_first_pass and is_blended:
        tables |= {"DISTANCE": DISTANCE, "BLENDING": BLENDING, "RELEASE": RELEASE, "FEATURES": FEATURES}
    definition = {name: table._asdict() for name, table in tables.items()}
    definition["framing"] = {"SAMPLE_RATE": SAMPLE_RATE, "FRAME_SHIFT_MS": FRAME_SHIFT_MS, "FFT_SIZE": FFT_SIZE}
    if has_first_pass and is_blended:
        definition["confidence"] = {"SENTENCE_FEATURES": SENTENCE_FEATURES, "SPEECH_FEATURES": SPEECH_FEATURES}
    return json.loads(json.dumps(definition))


def check_inputs(recorded: str | None, has_first_pass: bool, path: Path, is_blended: bool = True) -> None:
    """`recorded` is a definition as JSON. Raises LibraryError if the code has other values, or ValueError."""
    fitted = json.loads(_UNRECORDED.read_text() if recorded is None else recorded)
    if not (isinstance(fitted, dict) and all(isinstance(table, Mapping) for table in fitted.values())):
        raise ValueError("its record of the input features is not a set of tables")
    differences = [
        f"{name}.{key} was {fitted.get(name, {}).get(key, 'not defined')}, and is now {value}"
        for name, table in input_definition(has_first_pass, is_blended).items()
        for key, value in table.items()
        if fitted.get(name, {}).get(key) != value
    ]
    if differences:
        raise LibraryError(
            f"{path}: was fitted on other input features than this synthrec computes: {'; '.join(differences)}. "
            "Use the synthrec that fitted it, or fit it again with `synthrec library fit`"
        )
