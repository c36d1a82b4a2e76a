"""A bank's use, as keys of `manifest.json` and `design.json`."""

from collections.abc import Mapping
from typing import Any

from fbhw.bank.use import SPLIT, Use
from fbhw.errors import InputError
from fbhw.spec.keys import MAX_ORDER, RULES, Number, Rule, Whole, checked


def use_data(use: Use) -> dict[str, Any]:
    data: dict[str, Any] = {"use": use.kind, "subbands": use.subbands}
    if use.is_transmultiplexer:
        data |= {"gain": use.gain, "offset_samples": use.offset_samples, "delay_frames": use.delay_frames}
    return data


def use_from_data(data: Mapping[str, Any], bands: int) -> Use:
    """A file that has none of the keys is of a bank that splits a signal into real subbands."""
    kind = checked("use", data.get("use", SPLIT.kind), RULES["bank.use"])
    subbands = checked("subbands", data.get("subbands", SPLIT.subbands), RULES["bank.subbands"])
    if kind == SPLIT.kind:
        return Use(kind, subbands)
    rules: dict[str, Rule] = {
        "gain": Number(1e-60, 1e60),
        "offset_samples": Whole(0, bands - 1),
        "delay_frames": Whole(0, 2 * MAX_ORDER),
    }
    for key in (key for key in rules if key not in data):
        raise InputError(f"{key} is missing, which a transmultiplexer must have")
    return Use(kind, subbands, **{key: checked(key, data[key], rule) for key, rule in rules.items()})
