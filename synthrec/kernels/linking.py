"""Functions that only kernels call, compiled no further than those need.

Numba would optimise each and make machine code of it, and then do so again in every function that calls it.
"""

from typing import Any

import numba
from numba.core import codegen, compiler, registry


class _Unfinished(codegen.JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        """The kernel into which it is linked does that."""

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Compiler(compiler.Compiler):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.flags.no_compile = True

    def compile_extra(self, function: Any) -> Any:
        if self.state.library is None:
            self.state.library = _Unfinished(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class LinkedFunction(registry.CPUDispatcher):
    def __init__(self, function: Any, options: dict[str, Any]) -> None:
        super().__init__(function, {}, options | {"nopython": True}, pipeline_class=_Compiler)

    def add_overload(self, compiled: Any) -> None:
        """It has no entry point, so any object serves as the key by which callers find it."""
        key = object()
        compiled.target_context.insert_user_function(key, compiled.fndesc, [compiled.library])
        self.overloads[tuple(compiled.signature.args)] = compiled._replace(entry_point=key)

    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """Else it would be compiled afresh for each constant that it is given."""
        return super().get_call_template(tuple(map(numba.types.unliteral, arguments)), keywords)
