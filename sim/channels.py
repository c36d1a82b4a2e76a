"""Signals of one channel, each frames × bands × parts, on the ports of a core that has several."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Ints

Scalar = TypeVar("Scalar", bound=np.generic)


@dataclass(frozen=True, eq=False)
class Signal:
    name: str
    frames: Ints


def interleave(signals: NDArray[Scalar]) -> NDArray[Scalar]:
    """Channels × frames × bands × parts, flat and in the order of a port."""
    return signals.transpose(1, 2, 0, 3).ravel()


def separate(words: Ints, channels: int, bands: int, parts: int) -> Ints:
    """The inverse of `interleave`, less any part of a frame at the end."""
    whole = len(words) - len(words) % (bands * channels * parts)
    return words[:whole].reshape(-1, bands, channels, parts).transpose(2, 0, 1, 3)


def deal(
    signals: Sequence[Signal],
    channels: int,
    history_frames: int,
    filler: Callable[[int], Ints],
    fewest_pieces: int = 1,
) -> Iterator[tuple[str, Ints]]:
    """The signals side by side, `channels` at a time: for each such group, its name and the port's words.

    A signal is cut into `fewest_pieces`, or more if they would be longer than a channel's share. The pieces
    overlap by `history_frames`, so that every frame of its output is still made somewhere. `filler(n)` gives
    n frames for a channel that has room left.
    """
    share, pieces = -(-sum(len(signal.frames) for signal in signals) // channels), []
    for signal in signals:
        fresh = max(len(signal.frames) - history_frames, 1)
        count = min(max(fewest_pieces, -(-fresh // share)), -(-fresh // (history_frames // 2 + 2)))
        # Pieces of one length stay together when sorted, and so fall on neighbouring channels.
        stride = -(-fresh // count)
        for start in (min(number * stride, fresh - stride) for number in range(count)):
            pieces.append(Signal(signal.name, signal.frames[start : start + history_frames + stride]))
    if channels > 1:
        pieces.sort(key=lambda piece: -len(piece.frames))
    for first in range(0, len(pieces), channels):
        group = pieces[first : first + channels]
        length = len(group[0].frames)
        filled = [np.concatenate([piece.frames, filler(length - len(piece.frames))]) for piece in group]
        filled += [filler(length) for _ in range(channels - len(group))]
        yield "; ".join(dict.fromkeys(piece.name for piece in group)), interleave(np.stack(filled))
