"""Reading through libsndfile."""

import io
import os
import re
import tempfile
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np
import soundfile

BLOCK_FRAMES = 1 << 17
UNKNOWN_FRAMES = 1 << 60  # or more
_TRUNCATION = re.compile(r"(SSND|Data Size) *: \d+ \(should be|lacks an end-of-stream|Junk after the last page")


class Sound(soundfile.SoundFile):
    def seekable(self) -> bool:
        """Or soundfile would seek after each read, which upsets the decoders of MP3 and of old FLAC files."""
        return False


@contextmanager
def open_sound(file: io.BufferedReader, part: tuple[int, int] | None = None, **form: Any) -> Iterator[Sound | None]:
    """Of the file, or of the bytes of a `part`. None if libsndfile cannot read it."""
    with ExitStack() as stack:
        descriptor = file.fileno()
        if part and part != (0, os.fstat(descriptor).st_size):
            copy = stack.enter_context(tempfile.TemporaryFile())
            os.lseek(descriptor, part[0], os.SEEK_SET)
            for at in range(*part, 1 << 20):
                copy.write(os.read(descriptor, min(1 << 20, part[1] - at)))
            copy.flush()
            descriptor = copy.fileno()
        os.lseek(descriptor, 0, os.SEEK_SET)
        try:
            sound = stack.enter_context(Sound(os.dup(descriptor), **form))  # libsndfile closes it, even when it fails
        except soundfile.SoundFileError:
            sound = None
        yield sound


def sound_blocks(sound: Sound, declared: float) -> Generator[np.ndarray, None, tuple[int, bool]]:
    """Returns the frames that were read, and whether those are all. `declared` is what the file should have."""
    done = 0
    is_broken = False
    while done < sound.frames and not is_broken:
        # Read into a marked buffer: when decoding breaks down, the frames before the break are still in it.
        block = np.full((min(BLOCK_FRAMES, sound.frames - done), sound.channels), np.inf, np.float32)
        try:
            block = sound.read(out=block)
        except soundfile.SoundFileError:
            block = block[: int(np.isfinite(block[:, 0]).sum())]
            is_broken = True
        if not len(block):
            break
        done += len(block)
        yield block
    is_short = done < declared < UNKNOWN_FRAMES or (is_broken and done < sound.frames)
    return done, not (is_short or _TRUNCATION.search(sound.extra_info))
