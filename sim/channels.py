"""Signals of one channel, each frames × bands × parts, on the ports of a core that has several."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.reference import interleave


@dataclass(frozen=True, eq=False)
class Signal:
    name: str
    frames: Ints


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
