"""The lines of a text, a batch at a time, so that memory does not grow with the file."""

import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO

from fbhw.formats.cells import Misread
from fbhw.formats.text.rows import cleaned
from fbhw.textfile import encoding_of, plain, read_text

SNIFFED_BYTES = 1 << 16
BARE_LINES = re.compile(r"[-+0-9.a-fA-Fx, \t\n]*+")
_LONGEST_LINE = 1 << 26
_MOST_WHOLE_BYTES = 1 << 28
_BATCH_CHARACTERS = 1 << 16
_RADIX_OF_SUFFIX = {".hex": 16, ".memh": 16, ".mem": 16, ".vmem": 16, ".memb": 2}
_CONTROL = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")

NumberedLine = tuple[int, str]


class NotText(Misread):
    def __init__(self) -> None:
        super().__init__("this is a binary file, where text was expected")


class Lines:
    """Those of a file or a text that hold anything, with their numbers and without their comments.

    They are given from the line `start` on, each as `edit` makes it. `head` is the text's start as it is.
    """

    def __init__(self, source: Path | str) -> None:
        self._source, self.start = source, 1
        self._opened: Callable[[], IO[str]] = partial(io.StringIO, str(source))
        self.edit: Callable[[str], str] | None = None
        self.suffix, self.head = "", str(source)[:SNIFFED_BYTES]
        if isinstance(source, Path):
            with source.open("rb") as file:
                start = file.read(SNIFFED_BYTES)
            self.suffix, encoding = source.suffix.lower(), encoding_of(start)
            self._opened = partial(source.open, encoding=encoding, errors="replace")
            self.head = re.sub(r"\r\n?", "\n", plain(start.decode(encoding, errors="replace")))
            # Small 16-bit samples pass for UTF-16.
            foreign = len(self.head) - len(self.head.encode("ascii", "ignore"))
            is_bare_words = encoding.startswith("utf-16-") and 4 * foreign > len(self.head)
            if is_bare_words or "\0" in self.head or 50 * len(_CONTROL.findall(self.head)) > len(self.head):
                raise NotText

    @property
    def named_radix(self) -> int | None:
        """That which the file's suffix suggests, or a comment that names its `$readmemh`."""
        stated = re.search(r"\$readmem([bh])", self.head)
        return {"b": 2, "h": 16}[stated[1]] if stated else _RADIX_OF_SUFFIX.get(self.suffix)

    def above(self, more: int = 0) -> str:
        """The lines before `start` and so many `more`, with their comments."""
        return "\n".join(self.head.split("\n")[: self.start - 1 + more]).replace("（", "(").replace("）", ")")

    def whole(self) -> str:
        """For the containers that cannot stream. It has its comments."""
        source = self._source
        return source if isinstance(source, str) else plain(read_text(source, _MOST_WHOLE_BYTES))

    def __iter__(self) -> Iterator[NumberedLine]:
        return chain.from_iterable(self.batches())

    def batches(self, containing: str = "") -> Iterator[list[NumberedLine]]:
        for first, block in self._blocks():
            if containing in block:
                lines = enumerate(map(str.rstrip, block.split("\n")), first)
                # A lone pair of quotes is how pandas writes a missing value.
                batch = [(n, t) for n, t in lines if n >= self.start and (t.strip(" \t,;|\"'") or t == '""')]
                if self.edit is not None:
                    batch = [(n, edited) for n, text in batch if (edited := self.edit(text))]
                if batch:
                    yield batch

    def _blocks(self) -> Iterator[NumberedLine]:
        """Whole lines and whole comments, each block with the number of its first line."""
        line = 1
        with self._opened() as file:
            while block := file.read(_BATCH_CHARACTERS) + file.readline(_LONGEST_LINE):
                while block.rfind("/*") > block.rfind("*/") and (more := file.read(len(block))):
                    block += more + file.readline(_LONGEST_LINE)
                if len(block) >= _LONGEST_LINE:
                    raise Misread(f"a line is over {_LONGEST_LINE} characters: save the numbers as a column")
                if "\0" in block:
                    raise NotText
                yield line, block if BARE_LINES.fullmatch(block) else cleaned(block)
                line += block.count("\n")
