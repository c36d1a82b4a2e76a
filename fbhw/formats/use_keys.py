"""A bank's use, as keys of `manifest.json` and `design.json`."""

from typing import Any

from fbhw.bank.use import SPLIT, Use, use_class
from fbhw.errors import InputError


def use_data(use: Use) -> dict[str, object]:
    return {"use": use.kind, "subbands": use.subbands} | {key: getattr(use, key) for key in use.stored_keys}


def use_from_data(data: dict[str, Any]) -> Use:
    """A file that has none of the keys is of a bank that splits a signal into real subbands."""
    kind = use_class(data.get("use", SPLIT.kind))
    for key in kind.stored_keys:
        if key not in data:
            raise InputError(f"{key} is missing, which a {kind.title} must have")
    return kind(subbands=data.get("subbands", SPLIT.subbands), **{key: data[key] for key in kind.stored_keys})
