"""The layers that a fast transform is made of, in exact real numbers. Each keeps the number of words."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar, Literal

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.plan.stage import Role


@dataclass(frozen=True, eq=False)
class Mix:
    """Word i becomes (own[i]·word i + other[i]·word partner[i])·2^exponent. Partners are mutual."""

    role: Literal["rotate", "butterfly"]
    partner: Ints
    own: Floats
    other: Floats
    exponent: int = 0

    @property
    def sources(self) -> Ints:
        return np.stack([np.arange(len(self.partner)), self.partner])

    @property
    def weights(self) -> Floats:
        return np.stack([self.own, self.other])

    def transposed(self) -> "Mix":
        return replace(self, other=self.other[self.partner])

    def scaled(self, gains: Floats | float) -> "Mix":
        return replace(self, own=self.own * gains, other=self.other * gains)

    def copied(self, places: Ints) -> "Mix":
        """Once for each row of `places`, which says where that copy's words lie in a longer frame."""
        own, other = (_spread(weights, places) for weights in (self.own, self.other))
        return replace(self, partner=_spread(places[:, self.partner], places), own=own, other=other)


@dataclass(frozen=True, eq=False)
class Radix:
    """The constants of an odd radix: word i becomes Σ weights[n, i]·word sources[n, i], a symmetric map."""

    sources: Ints
    weights: Floats
    role: ClassVar[Role] = "radix"

    def transposed(self) -> "Radix":
        return self

    def scaled(self, gain: float) -> "Radix":
        return replace(self, weights=self.weights * gain)

    def copied(self, places: Ints) -> "Radix":
        return Radix(
            np.stack([_spread(places[:, words], places) for words in self.sources]),
            np.stack([_spread(weights, places) for weights in self.weights]),
        )


@dataclass(frozen=True, eq=False)
class Reorder:
    """Word i becomes word source[i]."""

    source: Ints
    role: ClassVar[Role] = "order"

    def transposed(self) -> "Reorder":
        return Reorder(np.argsort(self.source))

    def copied(self, places: Ints) -> "Reorder":
        return Reorder(_spread(places[:, self.source], places))


Layer = Mix | Radix | Reorder


def butterflies(size: int, tops: Ints, bottoms: Ints, signs: Floats) -> Mix:
    """(top, bottom) → (top + sign·bottom, top − sign·bottom). Other words pass."""
    partner, own, other = np.arange(size), np.ones(size), np.zeros(size)
    partner[tops], partner[bottoms] = bottoms, tops
    other[tops], other[bottoms], own[bottoms] = signs, 1.0, -signs
    return Mix("butterfly", partner, own, other)


def _spread(values: NDArray[Any], places: Ints) -> NDArray[Any]:
    spread = np.empty(places.size, values.dtype)
    spread[places] = values
    return spread
