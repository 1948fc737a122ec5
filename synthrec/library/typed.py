"""Turns a YAML tree into the schema's types, and back, collecting every fault on the way."""

import math
import re
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from synthrec.errors import suggest
from synthrec.library.schema import OFF_DB, Frication, Nasal
from synthrec.library.yamlfile import Node

Limits = Mapping[str, Any]


@cache
def keys_of(kind: Any) -> dict[str, tuple[str, Any, Limits]]:
    """For each YAML key of a schema class: attribute name, type without None, and limits."""
    table: dict[str, tuple[str, Any, Limits]] = {}
    for item in fields(kind):
        inner: Any = item.type
        if get_origin(inner) in (Union, UnionType):
            (inner,) = (option for option in get_args(inner) if option is not NoneType)
        table[item.metadata.get("key", item.name)] = (item.name, inner, item.metadata)
    return table


class _Fault(Exception):
    pass


def _number(text: str, kind: type, name: str, limits: Limits) -> float:
    if limits.get("off") and text.lower() in ("off", "false"):  # YAML 1.1 tools rewrite off as false
        return OFF_DB
    try:
        number = float(text.replace("\u2212", "-"))
    except ValueError:
        hint = "; write a decimal point, not a comma" if re.fullmatch(r"-?\d+,\d+", text) else ""
        raise _Fault(f"{text!r} is not a number{hint}") from None
    if not math.isfinite(number) or (kind is int and number != int(number)):
        raise _Fault(f"{text!r} is not a {'whole' if kind is int else 'finite'} number")
    low, high = limits["span"]
    if not low <= number <= high:
        hint = "; the unit is Hz, not kHz" if name.endswith("_hz") and 0 < number < 13 else ""
        raise _Fault(f"{text} is outside {low:g} to {high:g}{hint}")
    return int(number) if kind is int else number


def _convert(node: Node, kind: Any, name: str, limits: Limits, problems: list[str]) -> Any:
    value = node.value
    origin = get_origin(kind)
    if origin is dict or is_dataclass(kind):
        if value in ("off", "false") and name:
            return kind(level_db=OFF_DB) if kind in (Nasal, Frication) else None
        entries = {} if value == "" else value
        if not isinstance(entries, dict):
            raise _Fault("must be a mapping of `key: value` lines")
        if origin is dict:
            inner = get_args(kind)[1]
            if inner is float:  # `off` takes a weight out
                entries = {key: item for key, item in entries.items() if item.value not in ("off", "false")}
            made = {key: build(item, inner, f"{name}.{key}", problems, limits) for key, item in entries.items()}
            return {key: item for key, item in made.items() if item is not None}
        known = keys_of(kind)
        given = {}
        for key, item in entries.items():
            if key in known:
                attribute, inner, own_limits = known[key]
                given[attribute] = build(item, inner, f"{name}.{key}".lstrip("."), problems, own_limits)
            else:
                hint = " (a decimal comma?)" if key.isdigit() else suggest(key, known)
                problems.append(f"{item.where}: unknown key {key!r}{f' in {name}' if name else ''}{hint}")
        return kind(**given)
    if origin is list:
        if isinstance(value, dict):
            raise _Fault("must be a list such as [a, b]")
        items = value if isinstance(value, list) else [node]
        least, most = limits.get("count", (0, math.inf))
        if not least <= len(items) <= most:
            hint = "; a decimal comma splits a number in two" if len(items) > most else ""
            raise _Fault(f"has {len(items)} values, but needs {least if least == most else f'{least} to {most}'}{hint}")
        values = [build(item, get_args(kind)[0], name, problems, limits) for item in items]
        if None in values:
            return None
        for lower, upper in zip(values, values[1:], strict=False) if limits.get("rising") else ():
            if lower >= upper:
                raise _Fault(f"out of order: {lower:g} is not below {upper:g}")
        return values
    if not isinstance(value, str):
        hint = "; put quotes around text that starts with [" if kind is str else ""
        raise _Fault(f"must be a single value{hint}")
    if origin is Literal and value not in get_args(kind):
        raise _Fault(f"{value!r} is not one of {', '.join(get_args(kind))}")
    return _number(value, kind, name, limits) if kind in (int, float) else value


def build(node: Node, kind: Any, name: str, problems: list[str], limits: Limits | None = None) -> Any:
    """The node as a `kind`. A faulty value adds a line to `problems` and becomes None."""
    try:
        return _convert(node, kind, name, limits or {}, problems)
    except _Fault as fault:
        problems.append(f"{node.where}: {name or 'the file'}: {fault}")
        return None


def overlaid(base: Any, change: Any) -> Any:
    """`base` with whatever `change` gives for its fields."""
    if base is None or change is None or not is_dataclass(base):
        return base if change is None else change
    given = {item.name: overlaid(getattr(base, item.name), getattr(change, item.name)) for item in fields(base)}
    return replace(base, **given)  # type: ignore[type-var]


def plain(value: Any) -> Any:
    """Schema objects as the dicts, lists and scalars that YAML holds."""
    kind: Any = type(value)
    if is_dataclass(value):
        pairs = ((key, getattr(value, entry[0])) for key, entry in keys_of(kind).items())
        return {key: plain(item) for key, item in pairs if item is not None}
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return "off" if value == OFF_DB else int(value) if value == int(value) else float(value)
    return value
