"""Binary files with no header, whose type the user states."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fbhw.formats.cells import Misread
from fbhw.formats.samples.stream import Chunk, Samples

HINT = (
    "this is a binary file, where text was expected. If it holds bare samples, state their type, "
    "as in --raw float32 or --raw int16"
)
_SHORT_NAMES = {"s": "int", "i": "int", "f": "float", "c": "complex"}
_NAME = re.compile(r"([a-z]+)([0-9]{1,3})_?(le|be)?")
_NAMES = ("int8", "int16", "int24", "int32", "int64", "float32", "float64", "complex64", "complex128")


@dataclass(frozen=True)
class RawType:
    """A complex number is two `parts`, each of `size` bytes."""

    kind: str
    size: int
    order: str
    parts: int

    def samples(self, path: Path, words: int) -> Samples:
        """The numbers in a file as one channel, in chunks of so many `words`."""
        length, size = path.stat().st_size, self.size * self.parts
        if length % size:
            raise Misread(f"{length} bytes are no whole number of {size}-byte samples: is --raw right?")
        return Samples(length // self.size, 1, False, self.kind == "i", lambda: self._chunks(path, words))

    def _chunks(self, path: Path, words: int) -> Iterator[Chunk]:
        with path.open("rb") as file:
            while block := file.read(words * self.size):
                if self.size == 3:
                    triples = np.frombuffer(block, np.uint8).reshape(-1, 3)
                    padded = np.pad(triples, ((0, 0), (1, 0) if self.order == "<" else (0, 1)))
                    yield padded.view(f"{self.order}i4") >> 8
                else:
                    yield np.frombuffer(block, f"{self.order}{self.kind}{self.size}")[:, None]


class RawTypeName:
    """The rule, for `keys.checked`, on NumPy's name of a type or FFmpeg's, such as s16le."""

    expected = f"one of {', '.join(_NAMES)}, with be after it if the high byte comes first"

    def accept(self, value: object) -> RawType | None:
        match = _NAME.fullmatch(value.lower()) if isinstance(value, str) else None
        if match is None or (kind := _SHORT_NAMES.get(match[1], match[1])) + match[2] not in _NAMES:
            return None
        parts, order = 1 + (kind == "complex"), ">" if match[3] == "be" else "<"
        return RawType("i" if kind == "int" else "f", int(match[2]) // 8 // parts, order, parts)
