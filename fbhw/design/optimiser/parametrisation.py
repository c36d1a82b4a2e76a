"""How the optimiser's parameters make a prototype, in every structure."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fbhw.arrays import Floats, Ints
from fbhw.bank.figures.spectrum import polyphase
from fbhw.bank.prototype import Prototype, Shape


@dataclass(frozen=True, eq=False)
class Basis:
    """The parameters of one subfilter: its distinct taps, or else some `harmonics` of its DCT-II."""

    length: int
    symmetric: bool
    harmonics: Ints | None = None

    @property
    def size(self) -> int:
        if self.harmonics is not None:
            return len(self.harmonics)
        return (self.length + 1) // 2 if self.symmetric else self.length

    @cached_property
    def cosines(self) -> Floats:
        """Orthonormal, as taps × harmonics."""
        assert self.harmonics is not None
        angles = np.outer(np.arange(self.length) + 0.5, self.harmonics * (np.pi / self.length))
        return np.asarray(np.cos(angles) * np.sqrt(np.where(self.harmonics, 2, 1) / self.length))

    def expand(self, parameters: Floats) -> Floats:
        if self.harmonics is not None:
            taps = self.cosines @ parameters
            return (taps + taps[::-1]) / 2 if self.symmetric else taps
        if self.symmetric:
            return np.concatenate([parameters, parameters[: self.length // 2][::-1]])
        return parameters

    def reduce(self, slopes: Floats) -> Floats:
        """Derivatives by the taps, along the last axis, as derivatives by the parameters."""
        if self.harmonics is not None:
            return np.ascontiguousarray(slopes) @ self.cosines
        if not self.symmetric:
            return slopes
        paired = slopes[..., : self.size] + slopes[..., ::-1][..., : self.size]
        if self.length % 2:
            paired[..., -1] /= 2
        return paired

    def fit(self, taps: Floats) -> Floats:
        if self.harmonics is not None:
            return taps @ self.cosines
        return (taps + taps[::-1])[: self.size] / 2 if self.symmetric else taps


@dataclass(frozen=True, eq=False)
class Contribution:
    """Tap n of a subfilter adds a copy of `cofactor` to the prototype, from start + stride·n on."""

    cofactor: Floats
    start: int
    stride: int
    basis: Basis
    parameters: slice

    @property
    def positions(self) -> Ints:
        return self.start + self.stride * np.arange(self.basis.length)


class ParameterSpace:
    """The parameters of the base filter, if there is one, and then those of each mask.

    The nonlinear-phase base filter is held as its even taps, of which the odd ones are the mirror image.
    `rests` are what each subfilter keeps outside its basis.
    """

    def __init__(self, shape: Shape, bases: Sequence[Basis], rests: Sequence[Floats] | None = None) -> None:
        self.shape, self.bases = shape, tuple(bases)
        self.rests = tuple(rests or (np.zeros(basis.length) for basis in bases))
        ends = np.cumsum([basis.size for basis in bases])
        self.slices = [slice(end - basis.size, end) for basis, end in zip(bases, ends, strict=True)]
        self.size = int(ends[-1])

    @classmethod
    def full(cls, shape: Shape) -> "ParameterSpace":
        masks = [Basis(shape.mask_order + 1, shape.symmetric)] * shape.masks
        if shape.structure == "direct":
            return cls(shape, masks)
        if shape.structure == "frm-nonlinear":
            return cls(shape, [Basis((shape.base_order + 1) // 2, symmetric=False), *masks])
        return cls(shape, [Basis(shape.base_order + 1, shape.symmetric), *masks])

    def subfilters(self, prototype: Prototype) -> list[Floats]:
        if self.shape.structure == "direct":
            return list(prototype.masks)
        step = 2 if self.shape.structure == "frm-nonlinear" else 1
        return [prototype.base[::step], *prototype.masks]

    def parameters(self, prototype: Prototype) -> Floats:
        parts = zip(self.bases, self.subfilters(prototype), self.rests, strict=True)
        return np.concatenate([basis.fit(taps - rest) for basis, taps, rest in parts])

    def prototype(self, parameters: Floats) -> Prototype:
        parts = zip(self.bases, self.slices, self.rests, strict=True)
        base, *masks = (basis.expand(parameters[own]) + rest for basis, own, rest in parts)
        if self.shape.structure == "direct":
            return Prototype.direct(base)
        if self.shape.structure == "frm-nonlinear":
            base = np.stack([base, base[::-1]], axis=1).ravel()
        return Prototype(self.shape.structure, self.shape.interpolation, base, tuple(masks))

    def contributions(self, prototype: Prototype) -> list[Contribution]:
        step, masks = prototype.interpolation, prototype.masks
        contributions = []
        if prototype.structure != "direct":
            own = self.bases[0], self.slices[0]
            difference = masks[0] - masks[1] if len(masks) == 2 else masks[0]
            if prototype.structure == "frm-nonlinear":
                contributions.append(Contribution(masks[0] + masks[1], 0, 2 * step, *own))
                contributions.append(Contribution(difference, step * prototype.base_order, -2 * step, *own))
            else:
                contributions.append(Contribution(difference, 0, step, *own))
        for index, weights in enumerate((prototype.base, prototype.complement)[: len(masks)], -len(masks)):
            stretched = np.zeros(step * prototype.base_order + 1)
            stretched[::step] = weights
            contributions.append(Contribution(stretched, 0, 1, self.bases[index], self.slices[index]))
        return contributions

    def pull_back(self, contributions: Sequence[Contribution], slopes: Floats) -> Floats:
        """Derivatives by the prototype's taps, along the last axis, as derivatives by the parameters."""
        if self.shape.structure == "direct":
            return self.bases[0].reduce(slopes)
        step = self.shape.interpolation
        windows = sliding_window_view(slopes, self.shape.mask_order + 1, axis=-1)[..., ::step, :]
        result = np.zeros((*slopes.shape[:-1], self.size))
        for contribution in contributions:
            if contribution.parameters.start == 0:
                by_shift = np.einsum("...in,n->...i", windows, contribution.cofactor)
                by_tap = by_shift[..., contribution.positions // step]
            else:
                by_tap = np.einsum("...in,i->...n", windows, contribution.cofactor[::step])
            result[..., contribution.parameters] += contribution.basis.reduce(by_tap)
        return result


def flattened(prototype: Prototype) -> Floats:
    """`prototype.taps` but for rounding, by one matrix product for each mask, for inner loops."""
    if prototype.structure == "direct":
        return prototype.masks[0]
    taps = np.zeros(prototype.order + 1)
    for weights, mask in zip((prototype.base, prototype.complement), prototype.masks, strict=False):
        by_row = polyphase(mask, prototype.interpolation)
        padding = np.zeros(len(by_row) - 1)
        shifts = sliding_window_view(np.concatenate([padding, weights, padding]), len(by_row))
        taps += (shifts @ by_row[::-1]).ravel()[: len(taps)]
    return taps
