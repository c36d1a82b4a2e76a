"""A bank's use, as keys of `manifest.json` and `design.json`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fbhw.bank.use import SPLIT, Use
from fbhw.errors import InputError

_TRANSMULTIPLEXER_KEYS = ("gain", "offset_samples", "delay_frames")


def use_data(use: Use) -> dict[str, Any]:
    keys = _TRANSMULTIPLEXER_KEYS if use.is_transmultiplexer else ()
    return {"use": use.kind, "subbands": use.subbands} | {key: getattr(use, key) for key in keys}


def use_from_data(data: Mapping[str, Any]) -> Use:
    """A file that has none of the keys is of a bank that splits a signal into real subbands."""
    use = Use(data.get("use", SPLIT.kind), data.get("subbands", SPLIT.subbands))
    keys = _TRANSMULTIPLEXER_KEYS if use.is_transmultiplexer else ()
    for key in keys:
        if key not in data:
            raise InputError(f"{key} is missing, which a transmultiplexer must have")
    return replace(use, **{key: data[key] for key in keys})
