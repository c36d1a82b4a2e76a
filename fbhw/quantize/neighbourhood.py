"""The short moves from a point of a lattice, and which of them the linear model finds best."""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.modulation.sampled import Residuals
from fbhw.quantize.digits import nearest_with_digits
from fbhw.quantize.geometry import LONGEST_MOVE, short_moves, smallest

_SIFTING_ROWS = 96
_BATCH = 24


@dataclass(frozen=True, eq=False)
class Neighbourhood:
    """Each row of `moves` is in steps, and changes the residuals by `size` times its row of `changes`.

    Moves are numbered through those rows, and then through them again the other way round.
    """

    residuals: Residuals
    moves: Floats
    changes: Floats
    size: float = 1.0

    @classmethod
    def of(cls, residuals: Residuals, jacobian: Floats) -> "Neighbourhood":
        """`jacobian` has a column for one step of each coefficient."""
        moves = short_moves(jacobian.T @ jacobian)
        return cls(residuals, moves, moves @ jacobian.T)

    def keeping_digits(self, point: Floats, tops: Floats, digits: Ints) -> Ints:
        """The moves after which `point` is within ±`tops`, and still has at most so many signed digits."""
        moved = point + np.concatenate([self.moves, -self.moves])
        return np.flatnonzero((nearest_with_digits(np.clip(moved, -tops, tops), digits) == moved).all(axis=1))

    def keeping_tops(self, point: Floats, tops: Floats) -> Ints:
        """The moves after which `point` is within ±`tops`."""
        tight = np.flatnonzero(np.abs(point) + LONGEST_MOVE > tops)
        steps = np.concatenate([self.moves[:, tight], -self.moves[:, tight]])
        return np.flatnonzero(np.all(np.abs(point[tight] + steps) <= tops[tight], axis=1))

    def best(self, rows: Floats, allowed: Ints, count: int) -> Floats:
        """The `count` moves, among those `allowed`, that leave the least worst figure, best first.

        `rows` are the residuals at the point. A few of them show most moves to be too poor for a full look.
        """
        waiting, ratios, floors = allowed, np.full(2 * len(self.moves), np.inf), np.zeros(2 * len(self.moves))
        peaks = self.residuals.peak_rows
        sifting = peaks[smallest(-np.abs(rows[peaks]), _SIFTING_ROWS)]
        while len(waiting):
            floors = np.maximum(floors, self._peaks_among(sifting, rows))
            batch = waiting[smallest(floors[waiting], _BATCH)]
            way, move = np.divmod(batch, len(self.moves))
            moved = self.changes[move] * (self.size * (1 - 2 * way))[:, None] + rows
            ratios[batch] = self.residuals.worst(moved.T)
            bar = ratios[smallest(ratios, count)[-1]]
            waiting = np.setdiff1d(waiting[floors[waiting] <= bar], batch, assume_unique=True)
            # The rows that spoilt these moves are likely to spoil others.
            sifting = peaks[np.abs(moved[:, peaks]).argmax(axis=1)] if len(peaks) else peaks
        chosen = smallest(ratios, count)
        way, move = np.divmod(chosen[np.isfinite(ratios[chosen])], len(self.moves))
        return np.asarray(self.moves[move] * (1 - 2 * way)[:, None])

    def _peaks_among(self, index: Ints, rows: Floats) -> Floats:
        """For each move, the largest size that it leaves any of the rows `index`."""
        changes = self.size * self.changes[:, index]
        return np.asarray(np.abs(np.concatenate([changes, -changes]) + rows[index]).max(axis=1, initial=0))
