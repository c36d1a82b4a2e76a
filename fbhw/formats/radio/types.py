"""SigMF's types of samples, and the files that a recording consists of."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread
from fbhw.textfile import shown

META, DATA, ARCHIVE = ".sigmf-meta", ".sigmf-data", ".sigmf"
SIGMF_SUFFIXES = (META, DATA, ARCHIVE)
BARE_TYPES = {".cf32": "cf32_le", ".cf64": "cf64_le", ".cs16": "ci16_le", ".cs8": "ci8", ".cu8": "cu8"}
_NAME = re.compile(r"([rc])(?:(f32|f64|[iu]32|[iu]16)_([lb]e)|([iu]8)(?:_[lb]e)?)")


class SampleType(NamedTuple):
    """`part` is the type of a number. Integers span [−1, 1), and unsigned ones have 0 in the middle."""

    parts: int
    part: np.dtype[np.generic]

    @property
    def size(self) -> int:
        """Of a sample, in bytes."""
        return self.parts * self.part.itemsize

    def values(self, content: bytes) -> Floats:
        with np.errstate(invalid="ignore"):
            numbers = np.frombuffer(content, self.part).astype(float)
        half = 1 << (8 * self.part.itemsize - 1)
        return numbers if self.part.kind == "f" else numbers / half - (self.part.kind == "u")

    def content(self, values: Floats) -> tuple[bytes, int]:
        """The nearest numbers, ties to even, and how many had to be clipped."""
        if self.part.kind == "f":
            with np.errstate(over="ignore"):
                return values.astype(self.part).tobytes(), 0
        half = 1 << (8 * self.part.itemsize - 1)
        nearest = np.rint(values * half)
        words = np.clip(nearest, -half, half - 1)
        content = (words + half * (self.part.kind == "u")).astype(self.part).tobytes()
        return content, int(np.count_nonzero(words != nearest))


def sample_type(name: object) -> SampleType:
    match = _NAME.fullmatch(name) if isinstance(name, str) else None
    if match is None:
        raise Misread(
            f"core:datatype is {shown(name)}, which is no type of SigMF: expected c or r, then f32, f64, "
            "i32, i16, u32 or u16 with _le or _be, or i8 or u8, as in cf32_le"
        )
    number = match[2] or match[4]
    part = np.dtype(f"{'>' if match[3] == 'be' else '<'}{number[0]}{int(number[1:]) // 8}")
    return SampleType(2 if match[1] == "c" else 1, part)


def recording_files(path: Path) -> tuple[Path, ...]:
    """The metadata and the dataset, if `path` names either; else the file alone."""
    if path.suffix.lower() not in (META, DATA):
        return (path,)
    spelled = str.upper if path.suffix.isupper() else str.lower
    return tuple(path if path.suffix.lower() == s else path.with_suffix(spelled(s)) for s in (META, DATA))
