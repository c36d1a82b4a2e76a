"""What a prototype costs: the order that a spec's limits take, and a shape's multiplications and memory."""

from dataclasses import replace
from math import ceil, gcd, log10
from typing import NamedTuple

from fbhw.bank.design import layout_of
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Shape
from fbhw.spec import kaiser
from fbhw.spec.tables import Architecture, Limits, Spec

# The share of a Kaiser filter's transition band that lies beyond its −3 dB point.
_BEYOND_HALF_POWER = 0.61
_SPARE_DB = 5


def is_plain_low_pass(layout: Layout, limits: Limits) -> bool:
    """Whether a flat passband shapes the prototype, and not a round trip with −3 dB at the cutoff."""
    return layout.bands_stand_alone and limits.distortion is None and limits.band_ripple is not None


def window_transition(layout: Layout, limits: Limits) -> float:
    """The transition band, in π, of a window that has its stopband's edge and its cutoff in their places."""
    half = layout.rolloff / layout.period
    return 2 * half if is_plain_low_pass(layout, limits) else half / _BEYOND_HALF_POWER


def depth_db(spec: Spec) -> float:
    """The attenuation of a Kaiser window that is about as long as the limits need."""
    limits, bank = spec.limits.given(), spec.bank
    if not spec.limits.holds_stopband:
        return 200.0
    offsets = {"stopband_db": 0, "band_stopband_db": 1, "aliasing_db": -4, "ici_db": -4}
    if bank.reconstruction == "perfect":
        offsets = {"stopband_db": 0, "band_stopband_db": 1}
    depths = [offset - limits[name] for name, offset in offsets.items() if name in limits]
    if "stopband_energy" in limits:
        depths.append(-10 * log10(limits["stopband_energy"] * layout_of(bank).period / 2 / bank.rolloff) - 4)
    flatness = min(limits.get("distortion", 1), limits.get("band_ripple", 1))
    depth = max(20.0, *depths, -14 * log10(flatness))
    return min(200.0, depth * {"near": 1, "zero-isi": 1.1, "perfect": 1.35}[bank.reconstruction])


def direct_order(spec: Spec) -> int:
    """A guess, on the long side, at the order of a direct prototype that meets the limits."""
    bank, limits, depth = spec.bank, spec.limits, depth_db(spec)
    layout = layout_of(replace(bank, rolloff=min(bank.rolloff, 1.5)))
    if limits.band_ripple and is_plain_low_pass(layout, limits):
        # An equiripple filter's length follows the product of its two ripples.
        depth = (depth - 20 * log10(limits.band_ripple)) / 2 + _SPARE_DB
    return max(ceil(kaiser.order(depth + _SPARE_DB, window_transition(layout, limits))), bank.delay or 0)


class FilterCost(NamedTuple):
    """Of the filters alone. The transform and the buffers of a frame are the same for every shape.

    `by_tables` and `by_constants` are the multiplications a sample in one core: by coefficients that change
    with the phase, and by the base filter's, which do not. `memory_words` are the history and the stored
    `coefficients` of both cores, for one channel.
    """

    by_tables: float
    by_constants: float
    memory_words: int
    coefficients: int

    @property
    def multiplications(self) -> float:
        return self.by_tables + self.by_constants


def architectures(shape: Shape) -> list[Architecture]:
    """Those that can run the shape."""
    both: list[Architecture] = ["polyphase", "frm"]
    return (
        both[:1] if shape.structure == "direct" else both[1:] if shape.structure == "frm-nonlinear" else both
    )


def filter_cost(shape: Shape, layout: Layout, architecture: Architecture, parts: int = 1) -> FilterCost:
    """A base filter runs for each row and each of a band's `parts`. Flattening stores the whole prototype."""
    sample_parts = layout.sample_parts
    if architecture == "polyphase":
        taps, stored = shape.order + 1, shape.distinct(shape.order)
        return FilterCost(sample_parts * taps / layout.hop, 0, 2 * (sample_parts * taps + stored), stored)
    by_tables = sample_parts * _mask_passes(shape, layout) * (shape.mask_order + 1) / layout.hop
    words = sample_parts * _history_words(shape, layout) + 2 * shape.coefficients
    by_constants = max(parts, sample_parts) * layout.rows * shape.distinct(shape.base_order)
    return FilterCost(by_tables, by_constants, words, shape.coefficients)


def _history_words(shape: Shape, layout: Layout) -> int:
    span, mask = shape.interpolation * shape.base_order, shape.mask_order + 1
    # In analysis the base filter has a delay line for each folding, and a second mask half of one.
    foldings = min(layout.period // gcd(shape.interpolation, layout.period), shape.base_order + 1)
    bypass = shape.masks - 1 if shape.structure != "frm-nonlinear" else 0
    analysis = mask + foldings * span + bypass * span // 2
    # In synthesis it has one line, and each pass of a mask has one for each hop of its partial sums.
    synthesis = span + layout.period // layout.hop * _mask_passes(shape, layout) * mask
    return analysis + synthesis


def _mask_passes(shape: Shape, layout: Layout) -> int:
    """How many times a hop the masks are applied."""
    if shape.structure == "frm-nonlinear":  # its even and its odd base taps each have a mask
        return 2 * (layout.hop // gcd(2 * shape.interpolation, layout.hop))
    return layout.hop // gcd(shape.interpolation, layout.hop) + shape.masks - 1
