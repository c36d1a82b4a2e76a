"""Where the labels of points go, clear of one another and of the curves. Sizes are in 1/72 inch."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Bools, Floats

FONT_SIZE = 6.5
_LETTER, _LINE = 0.6 * FONT_SIZE, 1.15 * FONT_SIZE
_DISTANCES, _FURTHEST_UNLED = (4, 8, 13, 20, 28, 38, 50), 4
# Up and to the right first: that is away from a front, which falls to the right.
_DIRECTIONS: tuple[tuple[float, float], ...] = (
    (1, 1),
    (1, 0),
    (-1, -1),
    (0, 1),
    (-1, 0),
    (0, -1),
    (1, -1),
    (-1, 1),
)
_DIRECTIONS += ((1, 0.4), (0.4, 1), (-1, 0.4), (-0.4, 1), (-1, -0.4), (1, -0.4))
_DOT_SPACING, _LINE_REACH = 4, 1


class Placed(NamedTuple):
    """A label's `centre`. One that is not next to its point is led to by a line, as far as `end`."""

    number: int
    centre: tuple[float, float]
    end: tuple[float, float] | None


def marks(corners: Floats, marker_size: float, is_joined: bool) -> Floats:
    """What a curve covers, as boxes: rows of a centre's x and y, and half the width and the height."""
    boxes = [np.column_stack([corners, np.full(corners.shape, marker_size / 2)])]
    for start, end in pairwise(corners) if is_joined else ():
        boxes.append(_line(start, end))
    return np.concatenate(boxes)


def _line(start: Floats, end: Floats) -> Floats:
    dots = np.linspace(start, end, 2 + int(np.hypot(*(end - start)) / _DOT_SPACING))
    return np.column_stack([dots, np.full(dots.shape, _LINE_REACH)])


def placed(
    spots: Floats, texts: Sequence[str], covered: Floats, size: tuple[float, float]
) -> Iterator[Placed]:
    """Each of `texts` near its row of `spots`, in turn, unless there is no room for it.

    They keep clear of the `marks` in `covered`, and lie between 0 and `size`.
    """
    taken = np.zeros((0, 4))
    distances, ways = np.repeat(_DISTANCES, len(_DIRECTIONS)), np.tile(_DIRECTIONS, (len(_DISTANCES), 1))
    offsets = ways * (distances / np.hypot(*ways.T))[:, None]
    # A level line could not be told from a curve or a limit.
    is_clear = (distances <= 2 * _FURTHEST_UNLED) | (ways[:, 1] != 0)
    for number, (spot, text) in enumerate(zip(spots, texts, strict=True)):
        half = np.array([_LETTER * len(text), _LINE]) / 2
        # A label beside another marker, or a line through one, would seem to be that one's.
        markers = covered[(covered[:, 2] > _LINE_REACH) & ~_touch(covered, np.array([[*spot, 0, 0]]))]
        ends = spot + offsets
        boxes = np.column_stack([ends + np.trunc(ways) * half, np.broadcast_to(half, ends.shape)])
        is_inside = ((boxes[:, :2] >= half) & (boxes[:, :2] + half <= size)).all(axis=1)
        for place in np.flatnonzero(is_clear & is_inside & ~_touch(boxes, taken) & ~_touch(boxes, covered)):
            (x, y, *_), end = boxes[place], ends[place]
            is_led = distances[place] > _FURTHEST_UNLED
            if (
                not is_led
                and _touch(boxes[[place]] + [0, 0, _FURTHEST_UNLED, _FURTHEST_UNLED], markers).any()
            ):
                continue
            leader = _line(spot, end)[1:] if is_led else np.zeros((0, 4))
            if not _touch(leader, taken).any() and not _touch(leader, markers).any():
                taken = np.vstack([taken, boxes[place], leader])
                yield Placed(number, (x, y), (end[0], end[1]) if is_led else None)
                break


def _touch(boxes: Floats, others: Floats) -> Bools:
    """For each of `boxes`, whether it overlaps any of `others`."""
    across, up = (
        np.abs(boxes[:, None, axis] - others[:, axis]) < boxes[:, None, axis + 2] + others[:, axis + 2]
        for axis in (0, 1)
    )
    return np.asarray((across & up).any(axis=1))
