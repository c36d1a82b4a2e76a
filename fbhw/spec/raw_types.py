"""The types that a binary file with no header may hold, as `prototype.raw` and `--raw` name them."""

import re
from typing import NamedTuple

RAW_NAMES = ("int8", "int16", "int24", "int32", "int64", "float32", "float64", "complex64", "complex128")
_SHORT_NAMES = {"s": "int", "i": "int", "f": "float", "c": "complex"}


class RawType(NamedTuple):
    """`kind` and `order` are NumPy's codes. A complex number is two `parts`, each of `size` bytes."""

    kind: str
    size: int
    order: str
    parts: int


def raw_type(name: object) -> RawType | None:
    """Of NumPy's name for a type, or FFmpeg's, such as s16le."""
    match = re.fullmatch(r"([a-z]+)([0-9]{1,3})_?(le|be)?", name.lower()) if isinstance(name, str) else None
    if match is None or (kind := _SHORT_NAMES.get(match[1], match[1])) + match[2] not in RAW_NAMES:
        return None
    parts, order = 1 + (kind == "complex"), ">" if match[3] == "be" else "<"
    return RawType("i" if kind == "int" else "f", int(match[2]) // 8 // parts, order, parts)


class RawTypeName:
    """The rule on such a name."""

    expected = f"one of {', '.join(RAW_NAMES)}, with be after it if the high byte comes first"

    def accept(self, value: object) -> str | None:
        return str(value) if raw_type(value) else None
