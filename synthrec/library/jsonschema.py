"""The JSON Schema of a library file, for editors, made from the types that the loader uses."""

from typing import Any, Literal, get_args, get_origin

from synthrec.library.schema import LibraryData
from synthrec.library.typed import Limits, keys_of

_OFF = {"enum": ["off", False]}  # a YAML 1.1 reader takes off for false


def _schema(kind: Any, limits: Limits, definitions: dict[str, Any]) -> dict[str, Any]:
    origin = get_origin(kind)
    if hasattr(kind, "__dataclass_fields__"):
        name = kind.__name__
        if name not in definitions:
            properties = {
                key: {"description": own["about"], **_schema(inner, own, definitions)}
                for key, (_, inner, own) in keys_of(kind).items()
            }
            definitions[name] = {"type": ["object", "null"], "properties": properties, "additionalProperties": False}
        return {"anyOf": [{"$ref": f"#/definitions/{name}"}, _OFF]}
    if origin is dict:
        inner = get_args(kind)[1]
        entry = _schema(inner, {**limits, "off": True} if inner is float else limits, definitions)
        return {"type": ["object", "null"], "additionalProperties": entry}
    if origin is list:
        item = _schema(get_args(kind)[0], limits, definitions)
        least, most = limits.get("count", (0, None))
        array = {"type": "array", "items": item} | ({"minItems": least, "maxItems": most} if most else {})
        return array if least > 1 else {"anyOf": [array, item]}
    if origin is Literal:
        return {"enum": list(get_args(kind))}
    if kind is str:  # the loader keeps as text what an editor may take for something else
        return {"type": ["string", "number", "boolean"]}
    number = {
        "type": "integer" if kind is int else "number",
        "minimum": limits["span"][0],
        "maximum": limits["span"][1],
    }
    return {"anyOf": [number, _OFF]} if limits.get("off") else number


def json_schema() -> dict[str, Any]:
    definitions: dict[str, Any] = {}
    _schema(LibraryData, {}, definitions)
    root = definitions.pop(LibraryData.__name__)
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A file of a synthrec phoneme library",
        **root,
        "definitions": definitions,
    }
