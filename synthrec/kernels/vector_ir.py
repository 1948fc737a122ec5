"""The type of a vector, and the pieces of LLVM code that lanes.py, pairs.py and places.py build on."""

from typing import Any

from llvmlite import ir
from numba import config, types
from numba.core import cgutils
from numba.extending import models, register_model

LANES = 16
FLOATS = ir.VectorType(ir.FloatType(), LANES)
HALF = ir.VectorType(ir.FloatType(), LANES // 2)
QUARTER = ir.VectorType(ir.FloatType(), LANES // 4)
SHORTS = ir.VectorType(ir.IntType(16), LANES)
MASK = ir.VectorType(ir.IntType(1), LANES)
INTEGERS = ir.VectorType(ir.IntType(32), LANES)


class LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


@register_model(LanesType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, FLOATS)


VECTOR = LanesType()


def constant(value: float, kind: Any = FLOATS) -> Any:
    return ir.Constant(kind, [value] * LANES)


def mix(builder: Any, a: Any, b: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(a, b, ir.Constant(ir.VectorType(ir.IntType(32), len(order)), order))


def shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return mix(builder, vector, vector, order)


def call(builder: Any, name: str, result: Any, arguments: list[Any]) -> Any:
    kind = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(builder.module.globals.get(name) or ir.Function(builder.module, kind, name), arguments)


def pointer_at(context: Any, builder: Any, kind: Any, array: Any, offset: Any, reach: int = LANES) -> Any:
    """Into an array's flat data. Under bounds checking, `reach` elements must lie there."""
    assert kind.layout == "C", kind
    view = cgutils.create_struct_proxy(kind)(context, builder, value=array)
    if config.BOUNDSCHECK:
        for index in (offset, builder.add(offset, offset.type(reach - 1))):
            cgutils.do_boundscheck(context, builder, index, view.nitems)
    return builder.gep(view.data, [offset])
