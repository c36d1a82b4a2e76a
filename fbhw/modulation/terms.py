"""Each figure of merit as the optimiser sees it: residuals on one grid, whose peak is its amplitude.

With K the layout's period, frequencies are (x + k)·2π/K, for offsets x in [0, ½] and k = 0 … K − 1, which by
symmetry is all of them. At each x the prototype has K *components* E[r, x] = Σ p[n]·exp(−2πj·xn/K) over
n ≡ r. A *cotangent* γ of the components stands for the differential Re Σ γ·dE.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy import fft, sparse

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.bank.figures.spectrum import polyphase
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Shape

Feature = str
_EDGE_LOBES = 1.5


class Grid:
    """`density` points for each sidelobe, and more beside the stopband edge, where the lobes are narrow."""

    def __init__(self, layout: Layout, order: int, density: int) -> None:
        self.period, self.order, self.edge = layout.period, order, layout.stopband_widths
        lobe = self.period / (order + 1)
        self.size = 2 * fft.next_fast_len(max(4, int(np.ceil(density / lobe / 2))), real=True)
        self.uniform = self.size // 2 + 1
        beside_edge = self.edge + _EDGE_LOBES * lobe * np.linspace(0, 1, density, endpoint=False) ** 2
        if layout.bandwidth != 1:  # or else the two edges share their offset
            beside_edge = np.r_[beside_edge, layout.passband_widths]
        self.offsets = np.r_[np.arange(self.uniform) / self.size, np.abs((beside_edge + 0.5) % 1 - 0.5)]
        self.ascending = np.argsort(self.offsets, kind="stable")
        self.twiddles = np.exp(-2j * np.pi / self.period * np.outer(np.arange(self.period), self.offsets))
        self._rows = order // self.period + 1
        lags = np.arange(-self._rows, 2 * self._rows)
        self._edge_waves = np.exp(-2j * np.pi * np.outer(lags, self.offsets[self.uniform :]))
        self.stopped = self.distance(self.offsets) >= self.edge - 1e-12

    def distance(self, offsets: Floats) -> Floats:
        """From DC, in band widths, as [k, x]."""
        half = self.period / 2
        return np.abs((np.arange(self.period)[:, None] + offsets + half) % self.period - half)

    def quadrature(self, stopband_only: bool) -> Floats:
        """The trapezium rule's weights over x, as [k, x]."""
        offsets = self.offsets[self.ascending]
        inside = self.distance((offsets[1:] + offsets[:-1]) / 2) >= (self.edge if stopband_only else 0)
        halves = np.pad(inside * np.diff(offsets) / 2, ((0, 0), (1, 1)))
        return np.asarray((halves[:, 1:] + halves[:, :-1])[:, np.argsort(self.ascending)])

    def components(self, taps: Floats) -> Complexes:
        by_row = polyphase(taps, self.period).T
        values = np.empty(self.twiddles.shape, dtype=complex)
        values[:, : self.uniform] = fft.rfft(by_row, self.size, axis=1)
        values[:, self.uniform :] = by_row @ self._edge_waves[self._rows : self._rows + by_row.shape[1]]
        values *= self.twiddles
        return values

    def to_taps(self, cotangent: Complexes, first: int, last: int) -> Floats:
        """The differential's slope for a tap at each position from `first` to `last`."""
        period = self.period
        lags = np.arange(first // period, last // period + 1)
        turned = cotangent * self.twiddles
        turned[:, [0, self.uniform - 1]] *= 2
        by_row = fft.irfft(turned[:, : self.uniform], self.size, axis=1)[:, -lags % self.size]
        by_row *= self.size / 2
        by_row += (turned[:, self.uniform :] @ self._edge_waves[lags + self._rows].T).real
        return np.asarray(by_row.T.ravel()[first % period : first % period + last - first + 1])


class Response:
    """The features of one prototype, each as [κ, x], worked out when first asked for.

    A *feature* is the DFT of the grid's components, named "response", or of a product of two.
    """

    def __init__(self, grid: Grid, terms: "FigureTerms", taps: Floats) -> None:
        self._terms = terms
        self.components = grid.components(taps)
        self.at_dc = float(taps.sum())
        advance = 0 if terms.mirrored else terms.delay
        self._gain = grid.period * np.exp(2j * np.pi / grid.period * advance * grid.offsets)
        self._features: dict[Feature, Complexes] = {}

    def __getitem__(self, feature: Feature) -> Complexes:
        if feature not in self._features:
            values = self.components
            if feature != "response":
                values = values * self._partners(values, feature) * self._gain
            self._features[feature] = fft.fft(values, axis=0)
        return self._features[feature]

    def _partners(self, components: Complexes, feature: Feature) -> Complexes:
        partners = components[self._terms.partners[feature]]
        return partners.conj() if self._terms.mirrored else partners

    def cotangent(self, weights: Mapping[Feature, Complexes], columns: Ints | None = None) -> Complexes:
        """Re Σ weights·d(feature) as a cotangent of the components, at every x or at x[columns]."""
        chosen = slice(None) if columns is None else columns
        components = self.components[:, chosen]
        total = np.zeros_like(components)
        for feature, weight in weights.items():
            spread = fft.fft(weight, axis=0)
            if feature == "response":
                total += spread
                continue
            spread *= self._gain[chosen]
            total += spread * self._partners(components, feature)
            spread *= components
            total[self._terms.partners[feature]] += spread.conj() if self._terms.mirrored else spread
        return total


@dataclass(frozen=True, eq=False)
class Term:
    """Residuals [entry, x] = weight·(mixture − target), where each entry mixes a few features.

    With no `mix` the entries are the response itself. A "ripple" takes the mixture's magnitude first, and an
    "excess" also counts only where it is positive. Sets of `members` entries count by their Euclidean norm,
    over all x too if `integrated`. A `relative` mixture is divided by the gain at DC. A `turning` one can
    change its phase even where the prototype is symmetric.
    """

    mix: dict[Feature, sparse.csr_array] | None
    weight: Floats
    target: float = 0.0
    form: Literal["error", "ripple", "excess"] = "error"
    members: int = 1
    integrated: bool = False
    relative: bool = False
    turning: bool = False

    @cached_property
    def _transposes(self) -> dict[Feature, sparse.csr_array]:
        return {feature: matrix.T.tocsr() for feature, matrix in (self.mix or {}).items()}

    def unmixed(self, weight: Complexes) -> dict[Feature, Complexes]:
        """A weight on the entries, as weights on the features."""
        if self.mix is None:
            return {"response": weight}
        return {feature: np.asarray(matrix @ weight) for feature, matrix in self._transposes.items()}

    @property
    def pointwise(self) -> bool:
        return self.members == 1 and not self.integrated

    def mixture(self, response: Response) -> Complexes:
        if self.mix is None:
            mixed = response["response"]
        else:
            mixed, *others = (np.asarray(matrix @ response[feature]) for feature, matrix in self.mix.items())
            for other in others:
                mixed += other
        return mixed * (1 / response.at_dc) if self.relative else mixed

    def residuals(self, response: Response) -> Complexes:
        mixed = self.mixture(response)
        if self.form != "error":
            mixed = np.abs(mixed).astype(complex)
        return (mixed - self.target if self.target else mixed) * self.weight

    def slope(self, response: Response) -> Complexes | Floats:
        """d(residual) = slope·d(mixture); its real part, unless the form is "error"."""
        return self.weight if self.form == "error" else self.weight * direction(self.mixture(response)).conj()

    def powers(self, residuals: Complexes) -> Floats:
        """The squared magnitudes that count, as [group, x], or [group, 1] if integrated."""
        if self.form == "excess":
            return np.maximum(residuals.real, 0) ** 2
        return self.gathered(residuals.real**2 + residuals.imag**2)

    def gathered(self, values: Floats) -> Floats:
        """Sums over each group."""
        if self.members > 1:
            values = values.reshape(-1, self.members, values.shape[1]).sum(axis=1)
        return values.sum(axis=1, keepdims=True) if self.integrated else values

    def spread(self, values: Floats) -> Floats:
        """Each group's value at each of its entries."""
        return np.repeat(values, self.members, axis=0) if self.members > 1 else values


def direction(values: Complexes) -> Complexes:
    """Each value over its magnitude, and 1 for 0."""
    size = np.abs(values)
    return np.divide(values, size, out=np.ones_like(values), where=size > 1e-150)


def mix_of(period: int, parts: Iterable[tuple[Feature, Ints, Complexes]]) -> dict[Feature, sparse.csr_array]:
    """Entry e is the sum over the parts of factors[e]·feature[indices[e]]."""
    mix: dict[Feature, sparse.csr_array] = {}
    for feature, indices, factors in parts:
        where = np.arange(indices.size), indices.ravel() % period
        matrix = sparse.csr_array((factors.ravel(), where), shape=(indices.size, period))
        mix[feature] = mix[feature] + matrix if feature in mix else matrix
    return mix


class FigureTerms(ABC):
    """The terms of one shape of prototype. A modulation adds those that are not of the prototype alone."""

    partners: Mapping[Feature, Ints]
    """For each feature that is a product, the component that each component is multiplied by."""

    def __init__(self, layout: Layout, shape: Shape, delay: int) -> None:
        self.delay, self.mirrored = delay, layout.carrier("synthesis", 0, shape, delay).reversed

    def term(self, name: str, grid: Grid) -> Term:
        if name == "stopband_db":
            return Term(None, grid.stopped.astype(float), relative=True)
        if name == "stopband_energy":
            weight = np.sqrt(2 * np.pi / grid.period * grid.quadrature(stopband_only=True))
            return Term(None, weight, members=grid.period, integrated=True)
        if name == "overshoot":
            steps = np.flatnonzero(~grid.stopped.all(axis=1))
            mix = mix_of(grid.period, [("response", steps, np.ones(len(steps), dtype=complex))])
            return Term(mix, np.where(grid.stopped[steps], 0.0, 1.0), target=1, form="excess", relative=True)
        return self._bank_term(name, grid)

    @abstractmethod
    def _bank_term(self, name: str, grid: Grid) -> Term: ...

    @abstractmethod
    def mixed_entries(self) -> dict[str, int]:
        """For each figure whose term has a `mix`, about how many entries: what a step's work is told from."""
