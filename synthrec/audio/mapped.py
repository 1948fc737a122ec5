"""A file's bytes as one sequence, to be scanned in bounded memory."""

import mmap
from typing import Self

WINDOW = 8 << 20


class Mapped(mmap.mmap):
    _passed = 0

    @classmethod
    def of(cls, descriptor: int) -> Self:
        return cls(descriptor, 0, access=mmap.ACCESS_READ)

    def reach(self, at: int) -> None:
        """Lets go of the pages that a scan has read, which would otherwise count as this process's memory."""
        if at >= self._passed + WINDOW and hasattr(self, "madvise"):
            self.madvise(mmap.MADV_DONTNEED)
            self._passed = at
