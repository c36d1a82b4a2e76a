"""Each figure of merit as residuals on the grid, whose largest magnitude is the figure's amplitude."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy import sparse

from fbhw.arrays import Floats, Ints
from fbhw.bank.figures.spectrum import Complexes
from fbhw.design.optimiser.grid import Grid
from fbhw.design.optimiser.response import Feature, Modulator, Response

MOST_PAIRED_BANDS = 32
MOST_RECEIVERS = 8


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
    def unmix(self) -> dict[Feature, sparse.csr_array]:
        return {feature: matrix.T.tocsr() for feature, matrix in (self.mix or {}).items()}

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


def _mix(bands: int, parts: Iterable[tuple[Feature, Ints, Complexes]]) -> dict[Feature, sparse.csr_array]:
    """Entry e is the sum over the parts of factors[e]·feature[indices[e]]."""
    mix: dict[Feature, sparse.csr_array] = {}
    for feature, indices, factors in parts:
        where = np.arange(indices.size), indices.ravel() % (2 * bands)
        matrix = sparse.csr_array((factors.ravel(), where), shape=(indices.size, 2 * bands))
        mix[feature] = mix[feature] + matrix if feature in mix else matrix
    return mix


def _odd_steps(modulator: Modulator) -> Ints:
    """Every odd number of band widths at which the carrier differs."""
    return np.arange(1, 2 * modulator.bands * (1 + modulator.twice_offset % 2), 2)


def _stopband(grid: Grid, modulator: Modulator) -> Term:
    return Term(None, grid.stopped.astype(float), relative=True)


def _energy(grid: Grid, modulator: Modulator) -> Term:
    weight = np.sqrt(np.pi / grid.bands * grid.quadrature(stopband_only=True))
    return Term(None, weight, members=2 * grid.bands, integrated=True)


def _overshoot(grid: Grid, modulator: Modulator) -> Term:
    steps = np.flatnonzero(~grid.stopped.all(axis=1))
    mix = _mix(grid.bands, [("response", steps, np.ones(len(steps), dtype=complex))])
    return Term(mix, np.where(grid.stopped[steps], 0.0, 1.0), target=1, form="excess", relative=True)


def _transfer(grid: Grid, modulator: Modulator, aliases: Ints, target: float) -> Term:
    parts: list[tuple[Feature, Ints]] = [("straight", 2 * aliases)]
    if modulator.mirrored:
        own, other = np.meshgrid(2 * aliases, _odd_steps(modulator), indexing="ij")
        parts = [("straight", own), ("crossed", other)]
    mix = _mix(grid.bands, [(feature, steps, modulator.turn(steps)) for feature, steps in parts])
    return Term(mix, np.ones((parts[0][1].size, 1)), target)


def _distortion(grid: Grid, modulator: Modulator) -> Term:
    return _transfer(grid, modulator, np.zeros(1, dtype=np.int64), target=1)


def _aliasing(grid: Grid, modulator: Modulator) -> Term:
    return _transfer(grid, modulator, np.arange(1, grid.bands // 2 + 1), target=0)


def _links(modulator: Modulator, crosstalk: bool) -> dict[Feature, sparse.csr_array]:
    """The transmultiplexer's responses, as [receiver, half of the frequency axis, sender].

    Bands away from the ends are all alike, so a large bank needs only a few receivers.
    """
    bands = modulator.bands
    few = [0, 1, bands // 2, bands - 2, bands - 1]
    receivers = np.arange(bands) if bands <= MOST_RECEIVERS else np.array(few)
    apart = np.arange(1, bands) if crosstalk else np.zeros(1, dtype=np.int64)
    receiver, half, sender = np.meshgrid(receivers, np.arange(2), apart, indexing="ij")
    sender = (receiver + sender) % bands
    parts: list[tuple[Feature, Ints, Complexes]] = []
    for own in (-receiver, receiver + 1):
        for other in (-sender, sender + 1):
            factors = modulator.turn(own - other) / 2
            parts.append(("straight", own - other, factors))
            parts.append(("alternating", own - other, factors * (1 - 2 * ((half + other) % 2))))
    return _mix(bands, parts)


def _isi(grid: Grid, modulator: Modulator) -> Term:
    weight = np.sqrt(grid.quadrature(stopband_only=False)[:1])
    return Term(_links(modulator, crosstalk=False), weight, target=1, members=2, integrated=True)


def _ici(grid: Grid, modulator: Modulator) -> Term:
    return Term(_links(modulator, crosstalk=True), np.ones((1, 1)), members=grid.bands - 1)


def _band_pairs(modulator: Modulator, own: Ints, other: Ints) -> dict[Feature, sparse.csr_array]:
    """A band filter's response is the sum of two of the prototype's, an odd number of band widths apart."""
    return _mix(modulator.bands, [("response", steps, modulator.turn(steps)) for steps in (own, other)])


def _band_stopband(grid: Grid, modulator: Modulator) -> Term:
    period = 2 * grid.bands
    if grid.bands > MOST_PAIRED_BANDS:
        # Two equal sidelobes: in quadrature where the phase is linear, and otherwise at worst in step.
        linear = modulator.delay == grid.order and not modulator.mirrored
        return Term(None, grid.stopped.astype(float) * (2**0.5 if linear else 2.0))
    own, other = (steps.ravel() for steps in np.meshgrid(np.arange(0, period, 2), _odd_steps(modulator)))
    stopped = grid.stopped[own] & grid.stopped[other % period]
    return Term(_band_pairs(modulator, own, other), stopped.astype(float), turning=True)


def _band_ripple(grid: Grid, modulator: Modulator) -> Term:
    other, period = _odd_steps(modulator), 2 * grid.bands
    outermost = (other % period == period - 1)[:, None] & (grid.offsets >= grid.edge - 1 - 1e-12)
    flat = outermost | (grid.offsets <= 1 - grid.edge + 1e-12)
    return Term(
        _band_pairs(modulator, np.zeros_like(other), other), flat.astype(float), target=1, form="ripple"
    )


TERMS: dict[str, Callable[[Grid, Modulator], Term]] = {
    "stopband_db": _stopband,
    "distortion": _distortion,
    "aliasing_db": _aliasing,
    "stopband_energy": _energy,
    "isi_db": _isi,
    "ici_db": _ici,
    "band_stopband_db": _band_stopband,
    "band_ripple": _band_ripple,
    "overshoot": _overshoot,
}
