"""Sound files, through libsndfile, with those whose recorder never went back to fill in the length."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, note

MAGIC = (b"RIFF", b"RIFX", b"RF64", b"riff", b"fLaC", b"FORM", b"OggS")
RATE_COMMENT = "Subbands of a signal whose sample rate in hertz is "
"""A header's rate is a whole number, which the signal's rate over the bands need not be."""
COMPLEX_COMMENT = "Complex, each real part first. "

_UNKNOWN_FRAMES = 1 << 62
_LONGEST_CHUNK = (1 << 32) - 1
_PLACEHOLDER_BYTES = 0x7FFF0000  # Programs that write to a pipe state about 2 or 4 GiB.
_MOST_CHUNKS = 1000
_NO_LENGTH = "the header does not give the length, so the samples were read to the end of the file"


def library_path(path: Path) -> str | bytes:
    """A file for libsndfile. On Windows a descriptor is good only in the C library that opened it."""
    return str(path) if sys.platform == "win32" else os.fsencode(path)


class Sound:
    """An open sound file's `frames`, `tracks` and `rate`, and its samples."""

    def __init__(self, path: Path) -> None:
        self._path, self._patches = path, _length_patches(path)
        with self._opened() as sound:
            self.frames: int = sound.frames
            self.tracks: int = sound.channels
            self.rate: int = sound.samplerate
            self.is_complex: bool = sound.comment.startswith(COMPLEX_COMMENT)
            self._comment: str = sound.comment.removeprefix(COMPLEX_COMMENT)
            is_short = re.search(r"(?m)^data.*should be", sound.extra_info)
        if self._patches or self.frames >= _UNKNOWN_FRAMES:
            note(_NO_LENGTH)
            self.frames = sum(map(len, self.blocks(1 << 16)))
        elif is_short:
            note("the file is shorter than its header says, so it may have been cut short")

    def signal_rate(self, bands: int, likely: int | None) -> int:
        """Of the signal whose subbands these tracks are. `likely` is taken if the header's rate fits it."""
        stated = re.fullmatch(rf"{RATE_COMMENT}([0-9]{{1,10}})", self._comment)
        for rate in (int(stated[1]) if stated else None, likely):
            if rate and max(round(rate / bands), 1) == self.rate:
                return rate
        return self.rate * bands

    def blocks(self, words: int) -> Iterator[Floats]:
        """Each as frames × tracks, of about this many words."""
        with self._opened() as sound:
            while len(block := sound.read(max(words // self.tracks, 1), "float64", always_2d=True)):
                yield block

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        import soundfile

        class Forward(soundfile.SoundFile):  # type: ignore[misc]
            def seekable(self) -> bool:
                """Otherwise soundfile seeks after each read, which fails in a FLAC of unknown length."""
                return False

        try:
            with ExitStack() as stack:
                file: Any = library_path(self._path)
                # soundfile believes the suffix .raw, whatever the file holds.
                if self._patches or self._path.suffix.lower() == ".raw":
                    file = stack.enter_context(_Patched(self._path, self._patches))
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
            if len(head) < 8:
                return {}
            if head[:4] == b"data":
                break
            file.seek(stated + stated % 2, os.SEEK_CUR)
        else:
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
