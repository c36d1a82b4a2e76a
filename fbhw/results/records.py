"""Between typed results and the plain data of JSON."""

import json
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from fbhw.errors import InputError
from fbhw.textfile import shown

Json = dict[str, Any]
"""A JSON object, as a file or `--json` holds it. Only what reads or writes one takes it."""
Record = TypeVar("Record")

# JSON has no infinity, and holds null in its place: for a ratio to no error, or the level of nothing at all.
_RATIO = re.compile(r"(\w+_)?(snr|mer|crest)_db")


def plain(record: object) -> Json:
    """A dataclass or a struct as dictionaries and Python's own numbers."""
    data: Json = msgspec.to_builtins(record, enc_hook=_builtin)
    return data


def json_text(data: object) -> str:
    """Strict JSON, in which a number that is not finite becomes null. A list of numbers takes one line."""
    finite = json.loads(json.dumps(data, default=_builtin), parse_constant=lambda _: None)
    text = json.dumps(finite, indent=2)
    return re.sub(r"\[\n([-+\d\s.,e]+)\]", lambda numbers: f"[{' '.join(numbers[1].split())}]", text) + "\n"


def _builtin(value: Any) -> object:
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, float):  # a default limit, or one of NumPy's
        return float(value)
    return str(value) if isinstance(value, Path) else value.tolist()


def typed(data: object, kind: type[Record], where: str = "") -> Record:
    """JSON data as a `kind`, or an `InputError` that names the key at fault. `where` is the data's key."""
    try:
        return msgspec.convert(data, kind)
    except UnicodeError:
        raise InputError("a key or a name holds what is no character") from None
    except msgspec.ValidationError as error:
        reason, _, path = str(error).removesuffix("`").rpartition(" - at `$")
        if not reason:
            reason, path = str(error), ""
    key = (where + path).removeprefix(".")
    if missing := re.fullmatch(r"Object missing required field `(\w+)`", reason):
        raise InputError(f"{key}.{missing[1]} is missing".removeprefix("."))
    if not reason.startswith(("Expected", "Invalid", "Number")):  # a rule of the record's own, with its key
        raise InputError(f"{key}.{reason}".removeprefix("."))
    if "[...]" not in path:
        value: Any = data
        for name, index in re.findall(r"\.(\w+)|\[(\d+)\]", path):
            value = value[name or int(index)]
        key += f" = {shown(value)}"
    raise InputError(f"{key}: {reason[0].lower()}{reason[1:].replace('`', '')}")


def with_infinities(data: object, where: str = "") -> Json:
    """An object of figures, with each null in decibels as the infinity that it stands for."""
    figures = typed(data, Json, where)
    nulls = [key for key, value in figures.items() if value is None and key.endswith("_db")]
    return figures | {key: math.inf if _RATIO.fullmatch(key) else -math.inf for key in nulls}
