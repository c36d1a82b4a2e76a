"""Sound files, through libsndfile, with those whose recorder never went back to fill in the length."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, note
from fbhw.formats.table import BLOCK_NUMBERS, Table

MAGIC = (b"RIFF", b"RIFX", b"RF64", b"riff", b"fLaC", b"FORM", b"OggS")
RATE_COMMENT = "Subbands of a signal whose sample rate in hertz is "
"""A header's rate is a whole number, which the signal's rate over the bands need not be."""
COMPLEX_COMMENT = "Complex, each real part first. "

_UNKNOWN_FRAMES = 1 << 62
_LONGEST_CHUNK = (1 << 32) - 1
_PLACEHOLDER_BYTES = 0x7FFF0000  # Programs that write to a pipe state about 2 or 4 GiB.
_MOST_CHUNKS = 1000


def library_path(path: Path) -> str | bytes:
    """A file for libsndfile. On Windows a descriptor is good only in the C library that opened it."""
    return str(path) if sys.platform == "win32" else os.fsencode(path)


def read_sound(path: Path) -> Table:
    patches = _length_patches(path)
    blocks = partial(_blocks, path, patches)
    with _opened(path, patches) as sound:
        frames, tracks, rate, comment = sound.frames, sound.channels, sound.samplerate, sound.comment
        is_short = re.search(r"(?m)^data.*should be", sound.extra_info)
    if patches or frames >= _UNKNOWN_FRAMES:
        note("the header does not give the length, so the samples were read to the end of the file")
        frames = sum(map(len, blocks(BLOCK_NUMBERS)))
    elif is_short:
        note("the file is shorter than its header says, so it may have been cut short")
    stated = re.fullmatch(rf"({COMPLEX_COMMENT})?{RATE_COMMENT}([0-9]{{1,10}})", comment)
    parts, signal_rate = (2 if stated[1] else None, int(stated[2])) if stated else (None, None)
    return Table((frames, tracks), "f", blocks, "tracks", parts=parts, rate=rate, signal_rate=signal_rate)


def _blocks(path: Path, patches: dict[int, bytes], numbers: int) -> Iterator[Floats]:
    with _opened(path, patches) as sound:
        while len(block := sound.read(max(numbers // sound.channels, 1), "float64", always_2d=True)):
            yield block


@contextmanager
def _opened(path: Path, patches: dict[int, bytes]) -> Iterator[Any]:
    import soundfile

    class Forward(soundfile.SoundFile):  # type: ignore[misc]
        def seekable(self) -> bool:
            """Otherwise soundfile seeks after each read, which fails in a FLAC of unknown length."""
            return False

    try:
        with ExitStack() as stack:
            file: Any = library_path(path)
            # soundfile believes the suffix .raw, whatever the file holds.
            if patches or path.suffix.lower() == ".raw":
                file = stack.enter_context(_Patched(path, patches))
            yield stack.enter_context(Forward(file))
    except soundfile.LibsndfileError as error:
        raise Misread(f"not a sound file, or a damaged one: {error.error_string}") from None


class _Patched(io.FileIO):
    """A file, read with other bytes at some offsets."""

    def __init__(self, path: Path, patches: dict[int, bytes]) -> None:
        super().__init__(path)
        self.name = ""
        self._bytes = {start + n: byte for start, patch in patches.items() for n, byte in enumerate(patch)}

    def readinto(self, buffer: Any) -> int:
        start, count = self.tell(), super().readinto(buffer) or 0
        for offset, byte in self._bytes.items():
            if start <= offset < start + count:
                buffer[offset - start : offset - start + 1] = bytes([byte])
        return count


def _length_patches(path: Path) -> dict[int, bytes]:
    """The true lengths, by their offsets, of a WAV file whose header has none."""
    size = path.stat().st_size
    with path.open("rb") as file:
        magic = file.read(12)[:4]
        if magic not in (b"RIFF", b"RIFX", b"RF64"):
            return {}
        order: Any = "big" if magic == b"RIFX" else "little"
        for _ in range(_MOST_CHUNKS):
            head = file.read(8)
            start, stated = file.tell(), int.from_bytes(head[4:], order)
            if len(head) < 8 or head[:4] == b"data":
                break
            file.seek(stated + stated % 2, os.SEEK_CUR)
        if len(head) < 8 or head[:4] != b"data":
            return {}
        if magic == b"RF64":  # Its lengths have 64 bits, and stand in the first chunk.
            file.seek(28)
            stated = int.from_bytes(file.read(8), order)
        left = size - start - stated - stated % 2
        file.seek(min(start + stated + stated % 2, size))
        after = file.read(8)
    is_chunk = re.match(rb"[A-Za-z_][\w ]{3}", after) and int.from_bytes(after[4:], order) <= left
    has_more = left > 0 and not is_chunk and not after.startswith((b"ID3", b"TAG"))
    if (stated == 0 and has_more) or (stated >= _PLACEHOLDER_BYTES and left < -1):
        if magic == b"RF64":
            return {20: (size - 8).to_bytes(8, order), 28: (size - start).to_bytes(8, order)}
        if size > _LONGEST_CHUNK:
            raise Misread("the header gives no length, and the file is too long for WAV: convert it to RF64")
        return {4: (size - 8).to_bytes(4, order), start - 4: (size - start).to_bytes(4, order)}
    if has_more and left >= 8:
        note(f"left out {left} bytes that follow the length in the header: was the recording interrupted?")
    return {}
