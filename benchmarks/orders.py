"""Picovoice's coffee orders: their slots, their mixtures with kitchen noise, and the share understood."""

import json
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from benchmarks.corpora import RATE, folder
from synthrec.audio.read import read_mono

FRAME = 2048  # samples; the benchmark's ratio is that of the loudest such frames
MARGIN_S, SPEECH_RANGE_DB = 0.4, 25.0

_AMOUNT = "(?:(?:a (?:little )?bit of|some|a lot of|lots of) )?"
_SLOTS = {
    "size": "small|medium(?! roast)|large|(?:eight|twelve|sixteen|twenty) ounce",
    "roast": "(?:light|medium|dark) roast",
    "numberOfShots": "(?:single|double|triple) shot",
    "coffeeDrink": "americano|cappuccino|espresso|latte|(?:iced )?mocha|(?:(?:drip|house|iced) )?coffee",
    "milkAmount": _AMOUNT + "(?:(?:(?:skim|whole|soy|almond) )?milk|cream)",
    "sugarAmount": _AMOUNT + "(?:(?:brown )?sugar|sweetener)",
}


class Order(NamedTuple):
    samples: np.ndarray
    slots: dict[str, str]
    speech: slice  # with a margin on each side


def _frame_power(samples: np.ndarray) -> np.ndarray:
    return np.square(samples[: len(samples) // FRAME * FRAME].reshape(-1, FRAME)).mean(axis=1)


def _speech(samples: np.ndarray) -> slice:
    power, margin = _frame_power(samples), round(MARGIN_S * RATE)
    loud = np.flatnonzero(power > power.max() * 10 ** (-SPEECH_RANGE_DB / 10))
    return slice(max(0, loud[0] * FRAME - margin), (loud[-1] + 1) * FRAME + margin)


@cache
def load_orders() -> list[Order]:
    orders = []
    for line in (folder() / "dev-coffee.tsv").read_text().splitlines()[1:]:
        path, slots = line.split("\t")
        samples = read_mono(folder() / path, RATE)
        orders.append(
            Order(samples, {name: text.strip() for name, text in json.loads(slots).items()}, _speech(samples))
        )
    return orders


def in_kitchen(orders: Sequence[Order], snr_db: float, seed: int = 0) -> list[Order]:
    noise, random, mixed = read_mono(folder() / "noise" / "kitchen.opus", RATE), np.random.default_rng(seed), []
    for order in orders:
        start = random.integers(len(noise) - len(order.samples))
        part = noise[start : start + len(order.samples)]
        gain = np.sqrt(_frame_power(order.samples).max() / _frame_power(part).max() * 10 ** (-snr_db / 10))
        mixed.append(order._replace(samples=order.samples + np.float32(gain) * part))
    return mixed


def slots_in(text: str) -> dict[str, list[str]]:
    return {name: re.findall(rf"\b(?:{pattern})\b", text) for name, pattern in _SLOTS.items()}


def is_right(order: Order, text: str) -> bool:
    """The text is one order, and has every labelled slot."""
    heard = slots_in(text)
    return all(heard[name] == [value] for name, value in order.slots.items())


def understood(hear: Callable[[np.ndarray], str], orders: Sequence[Order], cut: bool = False) -> float:
    """The share right. With `cut`, the recogniser is given only the speech and its margins."""
    texts = (hear(order.samples[order.speech] if cut else order.samples) for order in orders)
    return float(np.mean([is_right(order, text) for order, text in zip(orders, texts, strict=True)]))
