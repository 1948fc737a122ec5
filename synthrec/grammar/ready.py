"""The values of the rules in grammars/ready.jsgf, worked out from the slots inside them."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from synthrec.grammar.marks import Value

Parts = Sequence[tuple[str, Value]]  # the name and value of each inner slot, in order
Reading = Callable[[Parts, Value], Value]  # it is also given the value that any rule would have
_SECONDS = {"days": 86400, "hours": 3600, "minutes": 60, "seconds": 1}


def _digits(parts: Parts, value: Value) -> Value:
    """Text, even if there is only one."""
    return str(value)


def _time(parts: Parts, value: Value) -> Value:
    own = dict(parts)
    hour = int(own["hour"] if "hour" in own else own["late_hour"] if "late_hour" in own else own["named_hour"])
    if "half_day" in own:
        hour = hour % 12 + int(own["half_day"])
    minute = int(own.get("minute", own.get("after", 0))) - int(own.get("before", 0))
    if own.get("half_day") is None and "hour" in own and hour == 1 and minute < 0:
        hour += 12
    return "{:02}:{:02}".format(*divmod((60 * hour + minute) % (24 * 60), 60))


def _duration(parts: Parts, value: Value) -> Value:
    total = 0.0
    amount = 0.0
    unit = 0
    for name, own in parts:
        if name == "amount":
            amount = float(own)
        elif name in _SECONDS:
            unit = _SECONDS[name]
            total += amount * unit
        elif name == "and_a_half":
            total += unit / 2
    return int(total) if total.is_integer() else total


def _date_parts(parts: Parts) -> tuple[int | None, int, int]:
    """The year, the month and the day. Where rules of one kind are nested, the innermost has the value."""
    own = {name.partition("_")[0]: value for name, value in parts}
    return own.get("year"), int(own["month"]), int(own["day"])


def _date(parts: Parts, value: Value) -> Value:
    """As in ISO 8601."""
    year, month, day = _date_parts(parts)
    return f"{year or '-'}-{month:02}-{day:02}"


def _hundredths(parts: Parts) -> int:
    own = dict(parts)
    return 100 * int(own.get("major", own.get("whole", 0))) + int(own.get("minor", 0))


def _money(parts: Parts, value: Value) -> Value:
    hundredths = _hundredths(parts)
    return hundredths / 100 if hundredths % 100 else hundredths // 100


def _code(parts: Parts, value: Value) -> Value:
    """An "oh" beside a digit is a zero, and any other is the letter."""
    code = ""
    times = 1
    for name, own in parts:
        if name == "times":
            times = int(own)
        elif name in ("figure", "letter", "letter_u"):
            code += str(own)[0] * times
            times = 1
    return re.sub(r"(?<=\d)o+|o+(?=\d)", lambda ohs: "0" * len(ohs[0]), code).upper()


def _usual(parts: Parts, value: Value) -> Value:
    return value


READINGS: dict[str, Reading] = {
    "digits": _digits,
    "integer": _usual,
    "decimal": _usual,
    "ordinal": _usual,
    "time": _time,
    "duration": _duration,
    "yes_no": _usual,
    "date": _date,
    "money": _money,
    "code": _code,
}


# VoiceXML 2.0, appendix P, states the values of its built-in grammars.


def _voicexml_boolean(parts: Parts, value: Value) -> Value:
    return value == "yes"


def _voicexml_date(parts: Parts, value: Value) -> Value:
    year, month, day = _date_parts(parts)
    return f"{year or '????'}{month:02}{day:02}"


def _voicexml_currency(parts: Parts, value: Value) -> Value:
    own = dict(parts)
    return "{}{}.{:02}".format(own.get("currency", own.get("hundredths", "")), *divmod(_hundredths(parts), 100))


def _voicexml_number(parts: Parts, value: Value) -> Value:
    return format(Decimal(str(value)), "f") if isinstance(value, float) else str(value)


def _voicexml_phone(parts: Parts, value: Value) -> Value:
    own = dict(parts)
    extension = f"x{own['extension']}" if "extension" in own else ""
    return f"{own.get('toll_free', '')}{own.get('dialled', value)}{extension}"


def _voicexml_time(parts: Parts, value: Value) -> Value:
    own = dict(parts)
    hour, minute = map(int, _time(parts, value).split(":"))
    if "late_hour" in own:
        return f"{hour:02}{minute:02}h"
    half_day = "ap"[hour // 12] if "half_day" in own or "named_hour" in own else "?"
    return f"{hour % 12 or 12:02}{minute:02}{half_day}"


class BuiltIn(NamedTuple):
    rule: str  # the ready rule whose sentences it has
    reading: Reading
    in_english: tuple[str, ...] = ()  # the rules that it has there instead


BUILT_INS = {
    "boolean": BuiltIn("yes_no", _voicexml_boolean),
    "date": BuiltIn("date", _voicexml_date),
    "digits": BuiltIn("digits", _digits),
    "currency": BuiltIn("money", _voicexml_currency, ("money", "bare_amount")),
    "number": BuiltIn("decimal", _voicexml_number),
    "phone": BuiltIn("digits", _voicexml_phone, ("phone",)),
    "time": BuiltIn("time", _voicexml_time),
}
READINGS |= {f"builtin:{kind}": own.reading for kind, own in BUILT_INS.items()}
