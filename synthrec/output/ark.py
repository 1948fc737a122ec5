"""Kaldi's binary archive of float matrices."""

import re
import struct
from typing import BinaryIO

import numpy as np


def ark_key(name: str) -> str:
    return re.sub(r"[\s\x00-\x1f]", "_", name)


def write_matrix(file: BinaryIO, key: str, matrix: np.ndarray) -> None:
    rows, columns = matrix.shape if matrix.size else (0, 0)  # Kaldi allows no other empty shape
    file.write(key.encode(errors="backslashreplace") + b" \0BFM " + struct.pack("<bibi", 4, rows, 4, columns))
    file.write(matrix.astype("<f4").tobytes())
