"""The values of the rules in grammars/ready.jsgf, worked out from the slots inside them."""

from collections.abc import Callable, Sequence

from synthrec.grammar.marks import Value

Parts = Sequence[tuple[str, Value]]  # the name and value of each inner slot, in order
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


def _usual(parts: Parts, value: Value) -> Value:
    return value


# Each is also given the value that any rule would have.
READINGS: dict[str, Callable[[Parts, Value], Value]] = {
    "digits": _digits,
    "integer": _usual,
    "decimal": _usual,
    "ordinal": _usual,
    "time": _time,
    "duration": _duration,
    "yes_no": _usual,
}
