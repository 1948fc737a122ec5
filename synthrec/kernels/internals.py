"""The private parts of Numba that make kernels quick to load and call. Where one is missing, its public API serves."""

import os
import pkgutil
from functools import cache
from typing import Any

_OPTIONS = "numba.core.cpu:CPUTargetOptions"
PARTS = {
    "events": "numba.core.event:register",
    "listener": "numba.core.event:Listener",
    "dispatcher": "numba.core.registry:CPUDispatcher",
    "function cache": "numba.core.caching:FunctionCache",
    "quick load": "numba.core.caching:FunctionCache._load_overload",
    "cache files": "numba.core.caching:IndexDataCacheFile._load_index",
    "pickler": "numba.core.serialize:dumps",
    "entry points": "numba.core.compiler:CompileResult.entry_point",
    "calls": "numba.core.registry:CPUDispatcher.get_call_template",
    "overloads": "numba.core.registry:CPUDispatcher.add_overload",
    "compiler": "numba.core.compiler:Compiler.compile_extra",
    "optimiser": "numba.core.codegen:JITCodeLibrary._optimize_final_module",
    "code generator": "numba.core.codegen:JITCodeLibrary._finalize_final_module",
    "functions": "numba.core.base:BaseContext.insert_user_function",
    "runtime": "numba.core.runtime:rtsys.initialize",
    "allocator": "numba.core.runtime.context:NRTContext.meminfo_alloc_aligned",
    "attributes": "numba.core.typing.templates:AttributeTemplate",
    "_nrt": f"{_OPTIONS}._nrt",
    "no_cpython_wrapper": f"{_OPTIONS}.no_cpython_wrapper",
    "no_cfunc_wrapper": f"{_OPTIONS}.no_cfunc_wrapper",
}
CACHE_PARTS = ("dispatcher", "function cache", "quick load", "cache files", "pickler")
LINKING_PARTS = ("dispatcher", "calls", "overloads", "compiler", "optimiser", "code generator", "functions")


def part(name: str) -> Any:
    """None if this version of Numba lacks it, or if the user wants none."""
    if os.environ.get("SYNTHREC_PUBLIC_NUMBA"):
        return None
    return _resolved(PARTS[name])


@cache
def _resolved(path: str) -> Any:
    try:
        return pkgutil.resolve_name(path)
    except (ImportError, AttributeError):
        return None


def known_options(**options: bool) -> dict[str, bool]:
    return {name: value for name, value in options.items() if part(name) is not None}
