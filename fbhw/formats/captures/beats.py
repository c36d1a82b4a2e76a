"""The beats that passed a core's ports. They are kept in a temporary file, so memory does not grow."""

import zlib
from dataclasses import dataclass
from tempfile import SpooledTemporaryFile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Bools, Ints
from fbhw.formats.captures.recording import Clocked, Levels, X
from fbhw.formats.captures.scopes import CHANNEL_BITS, CoreProbes, StreamProbes
from fbhw.hdl.ports import Bus, Outline

UNKNOWN = -0x5A5A5A5A5A5A5A5B
"""Stands for a number with an X among its bits."""
_IN_MEMORY_BYTES = 1 << 23


class BeatLog:
    """Records of a beat's `fields`, signed at their padded width; its `time`; its `last`, which may be `X`;
    its `channel` by `tid`, or −1; and its `stalls`, the clocks since the beat before in which `tvalid` was
    high and `tready` low.
    """

    def __init__(self, fields: int) -> None:
        marks = [("time", "i8"), ("stalls", "i4"), ("last", "u1"), ("channel", "i2")]
        self.kind = np.dtype([("fields", "i8", (fields,)), *marks])
        self.fields, self.beats, self.checksum = fields, 0, 0
        self._file = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115 (see `close`)

    def append(
        self,
        fields: Ints,
        time: Ints | int = 0,
        stalls: Ints | int = 0,
        last: Levels | int = X,
        channel: Ints | int = -1,
    ) -> None:
        records = np.empty(len(fields), self.kind)
        records["fields"], records["time"], records["stalls"], records["last"] = fields, time, stalls, last
        records["channel"] = channel
        self._file.seek(self.beats * self.kind.itemsize)
        self._file.write(records.tobytes())
        self.beats, self.checksum = self.beats + len(fields), zlib.crc32(fields.tobytes(), self.checksum)

    def read(self, start: int, stop: int) -> NDArray[Any]:
        self._file.seek(start * self.kind.itemsize)
        return np.frombuffer(self._file.read(max(stop - start, 0) * self.kind.itemsize), self.kind)

    def close(self) -> None:
        self._file.close()


@dataclass(frozen=True)
class Start:
    """Where a part of a capture begins that does not follow on from the one before, in beats of each port."""

    input_beat: int
    output_beat: int
    is_reset: bool


class _StreamBeats:
    """`withdrawn` counts the beats that were offered, and changed before they were taken."""

    def __init__(self, probes: StreamProbes, bus: Bus, reads_padding: bool) -> None:
        self._probes, self._bus, self._stalls = probes, bus, 0
        self._bits_read = probes.field_bits if reads_padding else bus.word.bits
        self.log, self.withdrawn = BeatLog(bus.fields), 0

    def add(self, block: Clocked, running: Bools) -> Ints:
        """The rows that hold a beat."""
        probes = self._probes
        valid = running & (block.levels(probes.valid)[:, 0] == 1)
        ready = block.levels(probes.ready)[:, 0] == 1 if probes.ready else valid
        rows, stalled = np.flatnonzero(valid & ready), valid & ~ready
        so_far = self._stalls + stalled.cumsum()
        self._stalls = int(so_far[-1] - so_far[rows].max(initial=0))
        last = block.levels(probes.last, rows)[:, 0] if probes.last else X
        fields = self._fields(block.levels(probes.data, rows))
        channel = _numbers(block.levels(probes.channel, rows)) if probes.channel else -1
        self.log.append(fields, block.times[rows], np.diff(so_far[rows], prepend=0), last, channel)

        waits = np.flatnonzero(stalled[:-1] & running[1:] & ~block.breaks[1:])
        changed = (block.levels(probes.data, waits) != block.levels(probes.data, waits + 1)).any(axis=1)
        self.withdrawn += int(np.count_nonzero(changed | ~valid[waits + 1]))
        return rows

    def _fields(self, levels: Levels) -> Ints:
        bus, size = self._bus, self._probes.field_bits
        signs = levels[:, -1:].repeat(size * bus.fields - levels.shape[1], axis=1)
        bits = np.hstack([levels, signs]).reshape(len(levels), bus.fields, size)
        octets = np.zeros((len(levels), bus.fields, 8), np.uint8)
        octets[..., 8 - size // 8 :] = np.packbits(bits & 1, axis=2, bitorder="little")
        fields = octets.view("<i8")[..., 0] >> 64 - size
        return np.where((bits[..., : self._bits_read] == X).any(axis=2), UNKNOWN, fields)


def _numbers(levels: Levels) -> Ints:
    """Of their low bits, or −1 where one is X."""
    low = levels[:, :CHANNEL_BITS].astype(np.int64)
    return np.where((low == X).any(axis=1), -1, low @ (1 << np.arange(low.shape[1])))


class CoreBeats:
    """Those of both ports. A clock of reset has none, and starts a new part.

    If it `ran_in_reset`, the output was valid well into one, which the core's own reset rules out.
    """

    def __init__(self, probes: CoreProbes, outline: Outline) -> None:
        self.probes, self.starts, self._was_reset = probes, [Start(0, 0, False)], False
        self.input = _StreamBeats(probes.input, outline.input, reads_padding=False)
        self.output = _StreamBeats(probes.output, outline.output, reads_padding=True)
        self.ran_in_reset = False

    def add(self, block: Clocked) -> None:
        reset = self.probes.reset
        in_reset = reset.is_active(block) if reset else np.zeros_like(block.breaks)
        follows_reset, self._was_reset = np.r_[self._was_reset, in_reset[:-1]], bool(in_reset[-1])
        if len(deep := np.flatnonzero(in_reset & follows_reset)):
            self.ran_in_reset |= bool((block.levels(self.probes.output.valid, deep) == 1).any())
        rows = np.flatnonzero((follows_reset | block.breaks) & ~in_reset)
        taken, given = (
            port.log.beats + np.searchsorted(port.add(block, ~in_reset), rows)
            for port in (self.input, self.output)
        )
        is_reset = follows_reset[rows] & ~block.breaks[rows]
        self.starts += map(Start, taken.tolist(), given.tolist(), is_reset.tolist())

    @property
    def checksums(self) -> tuple[int, int]:
        return self.input.log.checksum, self.output.log.checksum

    def close(self) -> None:
        self.input.log.close()
        self.output.log.close()
