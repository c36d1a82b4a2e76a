"""Binary files with no header, whose type the user states."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from fbhw.formats.cells import Misread
from fbhw.formats.table import Slab, Table
from fbhw.spec.raw_types import RawType


def read_raw(path: Path, kind: RawType) -> Table:
    length, size = path.stat().st_size, kind.size * kind.parts
    if length % size:
        raise Misread(f"{length} bytes are no whole number of {size}-byte samples: is the type right?")

    def blocks(numbers: int) -> Iterator[Slab]:
        with path.open("rb") as file:
            while block := file.read(numbers * kind.size):
                yield numbers_in(block, kind)

    return Table((length // kind.size,), kind.kind, blocks, parts=2 if kind.parts > 1 else None)


def numbers_in(content: bytes, kind: RawType) -> Slab:
    if kind.size != 3:
        return np.frombuffer(content, f"{kind.order}{kind.kind}{kind.size}")
    triples = np.frombuffer(content, np.uint8).reshape(-1, 3)
    padded = np.pad(triples, ((0, 0), (1, 0) if kind.order == "<" else (0, 1)))
    return np.ravel(padded.view(f"{kind.order}i4") >> 8)
