"""The value changes of a VCD, a block at a time.

pyvcd's tokenizer takes a character at a time, which is too slow for a long simulation, so these are scanned
as arrays. The tests hold the two against each other.
"""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Bools, Ints
from fbhw.formats.captures.recording import Levels, X
from fbhw.formats.captures.vcd_header import VcdHeader, line_ends
from fbhw.formats.cells import Misread
from fbhw.textfile import shown

BLOCK_BYTES = 1 << 20
_LONGEST_LINE = 1 << 26
_TIME_DIGITS = 18
_COMMENT = re.compile(rb"(?s)\$comment\s.*?\$end(?!\S)")
_KEYWORDS = (b"$dumpvars", b"$dumpall", b"$dumpon", b"$dumpoff", b"$end")
_NO_LEVEL = 3
# With those of VHDL's std_logic.
_LEVEL = np.full(256, _NO_LEVEL, np.uint8)
for _level, _letters in (0, b"0lL"), (1, b"1hH"), (X, b"xXzZuUwW-"):
    _LEVEL[list(_letters)] = _level
_HAS_CODE_APART = np.isin(np.arange(256), list(b"bBrRsS"))


class ChangeBlock:
    """Some whole lines. Change n sets the variable `sources[n]` at `times[n]`.

    `stamps` are the times that the lines state, and `now` the last so far. `pauses` are those of `$dumpoff`.
    """

    def __init__(self, text: bytes, line: int, now: int, codes: "_Codes", is_last: bool) -> None:
        self._text, self._line, self._is_last = text, line, is_last
        self._bytes = data = np.frombuffer(text, np.uint8)
        is_space = (data == 32) | (data - np.uint8(9) < 5)
        if (is_control := (data < 32) & ~is_space).any():
            raise self._damage(text.rfind(b"\n", 0, is_control.argmax()) + 1, "is not text")
        starts, ends = np.flatnonzero(np.diff(is_space, prepend=True, append=True)).reshape(-1, 2).T
        first = data[starts]
        is_value = _values_with_code_apart(first)
        stands_alone = ~(is_value | np.roll(is_value, 1))
        if (comment := text.find(b"$comment")) >= 0:
            raise self._damage(comment, "has no $end")
        if is_value[-1:].any():
            raise self._damage(starts[-1], "is a value of no variable")
        is_stamp, is_keyword = (stands_alone & (first == ord(mark)) for mark in "#$")
        is_scalar = stands_alone & (_LEVEL[first] != _NO_LEVEL)
        self._refuse(stands_alone & ~(is_stamp | is_keyword | is_scalar), starts, "is no time and no value")

        self.stamps = self._times(starts[is_stamp], ends[is_stamp], now)
        self.now = int(self.stamps[-1]) if len(self.stamps) else now
        times = np.r_[now, self.stamps][np.cumsum(is_stamp)]
        keywords = [text[start:end] for start, end in zip(starts[is_keyword], ends[is_keyword], strict=True)]
        self._refuse(np.array([word not in _KEYWORDS for word in keywords]), starts[is_keyword], "is unknown")
        self.pauses: Ints = times[is_keyword][np.array([word == b"$dumpoff" for word in keywords], bool)]

        tokens = np.flatnonzero(is_value | is_scalar)
        apart = is_value[tokens]
        self.times: Ints = times[tokens]
        self._starts, self._digits = starts[tokens], starts[tokens] + apart
        self._ends = np.where(apart, ends[tokens], self._starts + 1)
        self.sources = codes.sources(data, starts[tokens + apart] + ~apart, ends[tokens + apart])
        self._refuse(self.sources < 0, self._starts, "sets a variable that was never declared")

    def _times(self, starts: Ints, ends: Ints, now: int) -> Ints:
        lengths = ends - starts - 1
        times, is_wrong = np.zeros(len(starts), np.int64), (lengths < 1) | (lengths > _TIME_DIGITS)
        for place in range(min(int(lengths.max(initial=0)), _TIME_DIGITS)):
            digit = (self._bytes[np.maximum(ends - 1 - place, 0)] - np.uint8(48)) * (place < lengths)
            is_wrong |= digit > 9
            times += digit.astype(np.int64) * 10**place
        self._refuse(is_wrong, starts, f"is no time: expected up to {_TIME_DIGITS} digits")
        self._refuse(np.diff(times, prepend=now) < 0, starts, "is earlier than the time before it")
        return times

    @property
    def lowest_bits(self) -> Levels:
        return np.asarray(_LEVEL[self._bytes[self._ends - 1]])

    def levels(self, changes: Ints, bits: int) -> Levels:
        """Their values. Leading zeros may be left out, and so may all but one of leading Xs."""
        starts, digits, ends = self._starts[changes], self._digits[changes], self._ends[changes]
        is_binary = (starts == digits) | (self._bytes[starts] | 32 == ord("b"))
        self._refuse(~is_binary | (ends == digits) | (ends - digits > bits), starts, f"is not {bits} bits")
        places = ends[:, None] - 1 - np.arange(bits)
        levels: Levels = _LEVEL[self._bytes[np.maximum(places, digits[:, None])]]
        self._refuse((levels == _NO_LEVEL).any(axis=1), starts, "is not binary")
        levels[(places < digits[:, None]) & (levels == 1)] = 0
        return levels

    def _refuse(self, is_wrong: Bools, starts: Ints, cause: str) -> None:
        if is_wrong.any():
            raise self._damage(starts[is_wrong.argmax()], cause)

    def _damage(self, at: int, cause: str) -> Misread:
        rest = self._text[at:].strip()
        line, text = self._line + self._text.count(b"\n", 0, at), rest.partition(b"\n")[0].strip()
        state = "was cut off" if self._is_last and b"\n" not in rest else "is damaged"
        return Misread(f"line {line}: the VCD {state}: {shown(text[:200].decode('latin-1'))} {cause}")


def _values_with_code_apart(first: NDArray[np.uint8]) -> Bools:
    """Which tokens are such, from their first characters. A code may start as a value does."""
    could_be, place = _HAS_CODE_APART[first], np.arange(len(first))
    last_other = np.maximum.accumulate(np.where(could_be, -1, place))
    return np.asarray(could_be & ((place - last_other) & 1 == 1))


class _Codes:
    """Finds the variables' identifier codes, as numbers."""

    def __init__(self, codes: list[bytes]) -> None:
        lengths = np.array([len(code) for code in codes], np.int64)
        self._longest, ends = int(lengths.max(initial=0)), lengths.cumsum()
        numbers = self._numbers(np.frombuffer(b"".join(codes), np.uint8), ends - lengths, ends)
        self._order = numbers.argsort()
        self._sorted = numbers[self._order]

    def _numbers(self, data: NDArray[np.uint8], starts: Ints, ends: Ints) -> Ints:
        """Different for any two codes of up to seven characters, and a hash of longer ones."""
        numbers: Ints = ends - starts
        for place in range(self._longest):
            numbers = numbers * 257 + data[np.minimum(starts + place, ends - 1)].astype(np.int64)
        return numbers

    def sources(self, data: NDArray[np.uint8], starts: Ints, ends: Ints) -> Ints:
        """−1 for a code that is not declared."""
        numbers = self._numbers(data, starts, ends)
        found = np.minimum(np.searchsorted(self._sorted, numbers), len(self._sorted) - 1)
        return np.where(self._sorted[found] == numbers, self._order[found], -1)


def change_blocks(path: Path, header: VcdHeader) -> Iterator[ChangeBlock]:
    codes, line, now, rest = _Codes(header.codes), header.line, 0, b""
    with path.open("rb") as file:
        file.seek(header.size)
        while text := file.read(BLOCK_BYTES):
            text = _COMMENT.sub(line_ends, rest + text + file.readline(_LONGEST_LINE))
            is_last = not file.peek(1)
            whole = len(text) if is_last else _whole_changes(text)
            text, rest = text[:whole], text[whole:]
            if len(rest) > _LONGEST_LINE:
                raise Misread(f"line {line}: the VCD is damaged: a comment or a line has no end")
            block = ChangeBlock(text, line, now, codes, is_last)
            yield block
            line, now = line + text.count(b"\n"), block.now


def _whole_changes(text: bytes) -> int:
    """The length of what lies before a comment or a line that is not finished."""
    comment = text.find(b"$comment")
    return comment if comment >= 0 else text.rfind(b"\n") + 1
