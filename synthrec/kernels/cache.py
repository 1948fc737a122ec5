"""Numba's cache of compiled kernels, made quick to load and safe against damage."""

import contextlib
import hashlib
import pickle
from collections.abc import Callable
from typing import Any

import numba
from llvmlite import binding
from numba.core import caching, registry, runtime, serialize

# Numba loads its whole library of implementations, and SciPy with it, before it reads a cached function. Our
# kernels need none of that. Later versions than this one get the slow way, until they are tried.
_LOADS_ALONE = numba.version_info.short <= (0, 68)
miss_handlers: list[Callable[[], None]] = []  # each is called once, when a kernel is not in the cache


def _lean(entry: tuple[Any, ...]) -> tuple[Any, ...]:
    """Without what only other compiled functions would need of it, which takes longer to load than all the rest."""
    (name, kind, (code, _)), descriptor, environment, signature, is_object, lifted, _, initialisers, _ = entry
    stub = binding.parse_assembly(f'define void @"{descriptor.llvm_cpython_wrapper_name}"() {{ unreachable }}')
    library = name, kind, (code, stub.as_bitcode())
    return library, descriptor, environment, signature, is_object, lifted, "", initialisers, ()


class _CheckedFiles(caching.IndexDataCacheFile):
    """Damaged machine code would crash the process, so it is stored with a checksum. A damaged file is a miss."""

    def _load_index(self) -> dict[Any, str]:
        try:
            return dict(super()._load_index())
        except Exception:  # unpickling may raise anything
            return {}

    def save(self, key: Any, data: Any) -> None:
        packed = serialize.dumps((key, _lean(data) if _LOADS_ALONE else data))
        super().save(key, (hashlib.sha256(packed).digest(), packed))

    def load(self, key: Any) -> Any:
        try:
            checksum, packed = super().load(key)
            own_key, data = pickle.loads(packed) if hashlib.sha256(packed).digest() == checksum else (None, None)
        except Exception:
            return None
        return data if own_key == key else None  # two processes may have given one file to different types


class _Cache(caching.FunctionCache):
    def __init__(self, function: Any, allocates: bool) -> None:
        super().__init__(function)
        self._allocates = allocates
        self._cache_file = _CheckedFiles(
            self.cache_path, self._impl.filename_base, self._impl.locator.get_source_stamp()
        )

    def load_overload(self, signature: Any, context: Any) -> Any:
        if self._allocates:
            runtime.rtsys.initialize(context)
        load = self._load_overload if _LOADS_ALONE else super().load_overload
        while (compiled := load(signature, context)) is None and miss_handlers:
            miss_handlers.pop()()
        return compiled

    def save_overload(self, signature: Any, data: Any) -> None:
        with contextlib.suppress(OSError):  # a full disk only costs the next run its time
            super().save_overload(signature, data)


class CachedKernel(registry.CPUDispatcher):
    def get_call_template(self, *_: Any) -> Any:
        raise TypeError(f"{self.py_func.__name__} is cached for Python alone; a kernel calls `inline` functions")

    def enable_caching(self) -> None:
        with contextlib.suppress(RuntimeError):  # no cache folder is writable
            self._cache = _Cache(self.py_func, self.targetoptions.get("_nrt", True))
