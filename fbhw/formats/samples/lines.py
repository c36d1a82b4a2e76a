"""The lines of a text file of samples, a batch at a time, so that memory does not grow with the file."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from fbhw.formats.cells import Misread
from fbhw.formats.rows import fields
from fbhw.formats.samples import raw
from fbhw.textfile import encoding_of, plain

SNIFFED_BYTES = 1 << 16
BARE_LINES = re.compile(r"[-+0-9.eE,\n]*+")
_LONGEST_LINE = 1 << 26
_BATCH_CHARACTERS = 1 << 16
_COMMENT = re.compile(r"(?://|```|(?<![0-9])%|#(?!N/A\b|[A-Z/0]++[!?]|###)|\x1a).*|/\*[^\n]{0,999}?\*/")
_CONTROL = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")

NumberedLine = tuple[int, str]


class Lines:
    """Those from the line `start` on that hold anything, with their numbers and without their comments.

    `head` is the start of the file as it is. The first `margin` cells of each line are cut off.
    With `places`, a line is its cells in those places alone.
    """

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            start = file.read(SNIFFED_BYTES)
        self.path, self.start, self.margin, self._encoding = path, 1, 0, encoding_of(start)
        self.head = start.decode(self._encoding, errors="replace").replace("\r\n", "\n").replace("\r", "\n")
        self.separator = ","
        self.places: list[int] | None = None
        # Small 16-bit samples pass for UTF-16.
        foreign = len(self.head) - len(self.head.encode("ascii", "ignore"))
        is_bare_words = self._encoding.startswith("utf-16-") and 4 * foreign > len(self.head)
        if is_bare_words or 50 * len(_CONTROL.findall(self.head)) > len(self.head):
            raise Misread(raw.HINT)

    def __iter__(self) -> Iterator[NumberedLine]:
        return chain.from_iterable(self.batches())

    def batches(self, containing: str = "") -> Iterator[list[NumberedLine]]:
        for first, block in self._blocks():
            if containing in block:
                if self.margin:
                    margin = rf"(?m)^(?:[^{self.separator}\n]*+{self.separator}){{{self.margin}}}"
                    block = re.sub(margin, self.separator * self.margin, block)
                lines = enumerate(map(str.rstrip, block.split("\n")), first)
                # A lone pair of quotes is how pandas writes a missing value.
                batch = [(n, text) for n, text in lines if text.strip(" \t,;|\"'") or text == '""']
                if self.places is not None:
                    batch = [(n, _only(fields(text), self.places)) for n, text in batch]
                if batch := batch[bisect_left(batch, (self.start, "")) :]:
                    yield batch

    def _blocks(self) -> Iterator[NumberedLine]:
        """Whole lines, each block with the number of its first."""
        line = 1
        with self.path.open(encoding=self._encoding, errors="replace") as file:
            while block := file.read(_BATCH_CHARACTERS):
                block += file.readline(_LONGEST_LINE)
                if len(block) >= _LONGEST_LINE:
                    raise Misread(f"a line is over {_LONGEST_LINE} characters: save the samples as a column")
                if "\0" in block:
                    raise Misread(raw.HINT)
                yield line, block if BARE_LINES.fullmatch(block) else _COMMENT.sub("", plain(block))
                line += block.count("\n")


def _only(cells: list[str], places: list[int]) -> str:
    return ";".join("".join(cells[place : place + 1]) for place in places).strip(";") or '""'
