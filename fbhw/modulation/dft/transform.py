"""The FFT that turns bins into bands, or bands into bins, with its constants quantised.

Each row of a frame has an FFT of its own. Part p of row r is stream p·rows + r, and its bins come in their
natural order; or, in a row that is `turned`, starting half way round.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy import fft

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.datapath.transform.kinds import stage_name
from fbhw.datapath.transform.layers import Layer, Mix, Radix, Reorder
from fbhw.datapath.transform.stages import are_shifts, layer_stages, with_gain
from fbhw.modulation.base import TransformBlock
from fbhw.modulation.dft.factorisation import factorised_dft
from fbhw.plan.core import TransformRecipe
from fbhw.plan.linear import linear_maps
from fbhw.plan.stage import Stage
from fbhw.spec.tables import Side

_BANDS_AT_ONCE = 16


class Mixing(NamedTuple):
    """The quantised transform is the ideal one, and then each band gains a little of every band.

    These are the largest such share of the band itself and of any other, and the largest root sum of squares
    of one band's shares.
    """

    own: float
    other: float
    summed: float


@dataclass(frozen=True, eq=False)
class Fft(TransformBlock):
    """Its `stages` apply `sign`·`gain`·`Carrier.matrix()`, or in synthesis its transpose."""

    side: Side
    bands: int
    recipe: TransformRecipe
    gain: float
    turned: tuple[bool, ...]
    stages: tuple[Stage, ...]
    sign: int

    def bin_phases(self, row: int) -> Ints:
        """The phase at which a row has each bin."""
        return (np.arange(self.bands) + self.turned[row] * (self.bands // 2)) % self.bands

    def matrix(self) -> Complexes:
        """What the quantised constants make of `Carrier.matrix()`, as bands × bins."""
        matrix = np.empty((self.bands, self.bands), complex)
        for bands, rows in self._rows():
            matrix[bands] = rows
        return matrix if self.side == "analysis" else np.conjugate(matrix, out=matrix)

    @cached_property
    def mixing(self) -> Mixing:
        own = other = summed = 0.0
        for bands, rows in self._rows():
            shares, diagonal = fft.ifft(rows, overwrite_x=True), (np.arange(len(bands)), bands)
            shares[diagonal] -= 1
            sizes = np.abs(shares)
            own, summed = max(own, sizes[diagonal].max()), max(summed, np.linalg.norm(sizes, axis=1).max())
            sizes[diagonal] = 0
            other = max(other, sizes.max())
        return Mixing(float(own), float(other), float(summed))

    def _rows(self) -> Iterator[tuple[Ints, Complexes]]:
        """A few bands at a time, with their rows of the matrix as analysis has it.

        All rows of a frame have the same constants, and both parts too. So one real word of each band tells.
        """
        alone = transform(self.side, self.bands, self.recipe, self.gain, (False,))
        maps = [linear.frame_matrix for linear in linear_maps(alone.stages, input_streams=2)]
        if self.side == "analysis":
            maps = [matrix.T.tocsr() for matrix in reversed(maps)]
        for start in range(0, self.bands, _BANDS_AT_ONCE):
            bands = np.arange(start, min(start + _BANDS_AT_ONCE, self.bands))
            response = np.eye(2 * self.bands, len(bands), -start)
            for matrix in maps:
                response = matrix @ response
            real, imag = np.split(response.T / (self.sign * self.gain), 2, axis=1)
            yield bands, real - 1j * imag

    @cached_property
    def _error(self) -> Complexes:
        """The quantised transform less the ideal one, as outputs × inputs, by band and by bin."""
        error, roots = np.empty((self.bands,) * 2, complex), fft.fft(np.arange(self.bands) == 1)
        for bands, rows in self._rows():
            ideal = roots[np.outer(bands, np.arange(self.bands)) % self.bands]
            error[bands] = self.sign * self.gain * (rows - ideal)
        return error if self.side == "analysis" else np.conjugate(error, out=error).T

    @cached_property
    def _places(self) -> tuple[Ints, Ints]:
        """The word of each bin, and of each band, as parts × rows × bands."""
        rows = len(self.turned)
        phases = np.array([self.bin_phases(row) for row in range(rows)])
        return np.arange(2 * rows).reshape(2, rows, 1) * self.bands + phases, _band_words(self.bands, rows)

    def error_of(self, words: Floats) -> Floats:
        taken, given = self._places[:: 1 if self.side == "analysis" else -1]
        errors, found = np.empty(words.shape), self._error @ (words[taken[0]] + 1j * words[taken[1]])
        errors[given] = found.real, found.imag
        return errors

    def largest_error(self, input_peaks: Floats) -> Floats:
        return _largest(self._error, input_peaks, *self._places[:: 1 if self.side == "analysis" else -1])

    def error_by_bin(self, ideal_peaks: Floats) -> Floats:
        by_bin = fft.fft(self._error, axis=1)
        by_bin /= self.gain * self.bands
        return _largest(by_bin, ideal_peaks, self._places[0], self._places[0])


def _largest(matrix: Complexes, peaks: Floats, taken: Ints, given: Ints) -> Floats:
    """Of each word that a complex matrix gives each row, where the words that it takes have these peaks."""
    largest, parts = np.empty(len(peaks)), peaks[taken].reshape(-1, len(matrix))
    straight, crossed = ((parts @ np.abs(part).T).reshape(taken.shape) for part in (matrix.real, matrix.imag))
    largest[given] = straight + crossed[::-1]
    return largest


def _band_words(bands: int, rows: int) -> Ints:
    """Of the port, as parts × rows × bands. A beat holds neighbouring bands, and the rows take turns."""
    beat, place = np.divmod(np.arange(rows * bands).reshape(rows, bands), rows)
    return np.asarray((np.arange(2)[:, None, None] * rows + place) * bands + beat)


# Every prototype that a search tries has the same few transforms.
@lru_cache(maxsize=24)
def transform(side: Side, bands: int, recipe: TransformRecipe, gain: float, turned: tuple[bool, ...]) -> Fft:
    """For a frame of as many rows as `turned` has entries. Only an even number of bands can be turned."""
    factors, rows, exponent = factorised_dft(bands, recipe.kind), len(turned), math.ceil(math.log2(gain))
    # As parts × rows × points; and for each row, where the words of its own frame lie.
    words = np.arange(2 * rows * bands).reshape(2, rows, bands)
    layers = [layer.copied(words.transpose(1, 2, 0).reshape(rows, -1)) for layer in factors.layers]

    halves = np.array(turned)[:, None] * (bands // 2)
    if recipe.kind == "fast" and any(turned):
        # Turning the bins half way round only swaps the two inputs of each of the first butterflies.
        assert isinstance(layers[0], Mix)
        is_swapped = np.broadcast_to((halves > 0) & (np.arange(bands) >= bands // 2), words.shape)
        layers[0], halves = layers[0].scaled(np.where(is_swapped, -1.0, 1.0).ravel()), 0 * halves
    entry = Reorder((words - np.arange(bands) + (factors.bins + halves) % bands).ravel())
    sources = np.empty(words.size, np.int64)
    sources[_band_words(bands, rows)] = words[:, :, factors.band_points]
    before, after = (
        [one] if (one.source != words.ravel()).any() else [] for one in (entry, Reorder(sources))
    )
    layers = [*before, *layers, *after]
    if side == "synthesis":
        layers = [layer.transposed() for layer in reversed(layers)]

    sign, bits = factors.sign, recipe.constant_bits
    if gain != 2**exponent:
        if all(layer.role in ("butterfly", "order") for layer in layers):
            layers.append(Mix("rotate", words[::-1].ravel(), -np.ones(words.size), np.zeros(words.size)))
            sign = -sign
        layers = with_gain(layers, gain / 2**exponent)
    stages = layer_stages([_within_range(layer, bits) for layer in layers], side, bits, exponent, 2 * rows)
    if recipe.kind == "matrix":
        stages = tuple(_of_matrix(side, stage) for stage in stages)
    return Fft(side, bands, recipe, gain, turned, stages, sign)


def _of_matrix(side: Side, stage: Stage) -> Stage:
    """Renamed, since in `fixed.data_bits` the name of a radix or a butterfly means the fast transform."""
    if stage.role == "radix":
        return replace(stage, name=stage_name(side, "matrix"), role="matrix")
    return replace(stage, name=f"{side}_mirrors") if stage.role == "butterfly" else stage


def _within_range(layer: Layer, bits: int) -> Layer:
    """With no constant that needs clipping to fit its word.

    Clipping would treat the two parts of a number differently, and so put a mirror image in the bands. A
    constant may stay −1 only where neither part has it negated.
    """
    most = 1 - 2.0 ** (1 - bits)
    if isinstance(layer, Radix):
        is_sum = (layer.weights == layer.weights[0]).all(axis=0)
        clipped = [
            one if are_shifts(one) else np.where(is_sum, one, one.clip(-most, most)) for one in layer.weights
        ]
        return replace(layer, weights=np.array(clipped))
    if isinstance(layer, Mix) and layer.role == "rotate":
        mirror = layer.own[layer.partner], layer.other[layer.partner]
        own, other = (
            one.clip(np.where((mirror[0] == -one) | (mirror[1] == -one), -most, -1), most)
            for one in (layer.own, layer.other)
        )
        return replace(layer, own=own, other=other)
    return layer
