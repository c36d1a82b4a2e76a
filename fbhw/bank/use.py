"""What a bank is used for, and what that adds to plain analysis and synthesis.

Ask a use for what differs between uses. A layer whose behaviour differs keeps one table, by `Use.kind`.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import MAIN_FIGURES
from fbhw.spec.keys import MAX_BANDS, MAX_ORDER, RULES, Number, OneOf, Rule, Whole, checked
from fbhw.spec.tables import DEFAULT_CREST_DB, SIDES, Side, Spec, Subbands, UseKind
from fbhw.version import FORMAT, USES_FORMAT

# Within 0.04 dB, and so short a number that every machine finds the same.
_GAIN_BITS = 8
PARTS: dict[Subbands, int] = {"real": 1, "complex": 2}


@dataclass(frozen=True)
class Use:
    """A `Split`, a `Transmultiplexer`, a `Channeliser` or a `Transmitter`.

    `Use.of` gives the one that a spec asks for. The defaults here are those of plain analysis and synthesis.
    """

    kind: UseKind = "split"
    subbands: Subbands = "real"
    gain: float = 1.0
    offset_samples: int = 0
    delay_frames: int = 0

    title: ClassVar[str]
    """What such a bank is called."""
    core_titles: ClassVar[dict[Side, str]]
    band_words: ClassVar[str]
    """What the words in its bands are called."""
    quality: ClassVar[str]
    """What the ratio of a round trip's input to its error is called."""
    quality_key: ClassVar[str]
    """That ratio's key in the results. `floating_quality_key` is its key before quantising."""
    floating_quality_key: ClassVar[str]
    sides: ClassVar[tuple[Side, Side]] = SIDES
    """In the order that a round trip passes through them."""
    lone_side: ClassVar[Side | None] = None
    """The one core, where there is no round trip. The other side is then only a model."""
    takes_symbols: ClassVar[bool] = False
    """Whether the synthesis core's words come from outside, and span [−1, 1)."""
    main_figures: ClassVar[tuple[str, ...]] = MAIN_FIGURES
    """The figures of merit that say how well it does its job."""
    watched_figures: ClassVar[tuple[str, ...]] = ()
    """Those that quantising must not spoil even where they have no limit."""
    takes_gains: ClassVar[bool] = True
    """Whether the bands lie between the two cores, so that a gain can act on each."""
    stopband_yields: ClassVar[bool] = False
    """Whether a default stopband is given up to meet the other limits."""
    stored_keys: ClassVar[tuple[str, ...]] = ()
    """The fields that `manifest.json` and `design.json` hold beside `use` and `subbands`."""
    _rules: ClassVar[dict[str, Rule]]

    def __post_init__(self) -> None:
        for name, rule in self._rules.items():
            checked(f"use.{name}", getattr(self, name), rule)

    @classmethod
    def of(cls, design: Design, spec: Spec) -> "Use":
        """What `spec` asks of a floating-point design. A realisation of the two has the same."""
        return use_class(spec.use_kind)._of(design, spec)

    @classmethod
    def _of(cls, design: Design, spec: Spec) -> "Use":
        return cls(subbands=spec.bank.subbands)

    def delay_words(self, design: Design) -> int:
        """How late a round trip gives its input back, in words of one channel: samples, or symbols."""
        return design.delay_samples

    @property
    def is_transmultiplexer(self) -> bool:
        return self.kind == "transmultiplexer"

    @property
    def parts(self) -> int:
        """Of a word in a band: two if it is complex."""
        return PARTS[self.subbands]

    @property
    def file_format(self) -> int:
        """Of a build's manifest and plans."""
        return FORMAT if self == SPLIT else USES_FORMAT

    def scale(self, side: Side) -> float:
        """The factor on one side."""
        return 1 / self.gain if side == "analysis" else self.gain


@dataclass(frozen=True)
class Split(Use):
    """Splits a signal into real or complex `subbands`, and joins them again."""

    title = "filter bank"
    core_titles: ClassVar = {"analysis": "analysis half", "synthesis": "synthesis half"}
    band_words = "subband words"
    quality, quality_key, floating_quality_key = "SNR", "round_trip_snr_db", "floating_point_snr_db"
    _rules: ClassVar = {
        "kind": OneOf(("split",)),
        "subbands": RULES["bank.subbands"],
        "gain": Number(1, 1),
        "offset_samples": Whole(0, 0),
        "delay_frames": Whole(0, 0),
    }


@dataclass(frozen=True)
class Transmultiplexer(Use):
    """Sends a symbol in each band, as `gain` × synthesis.

    It receives with the analysis of its input delayed by `offset_samples`, over `gain`. Symbols then come
    back in their own bands, `delay_frames` frames late.
    """

    kind: UseKind = "transmultiplexer"

    sides = ("synthesis", "analysis")
    title = "transmultiplexer"
    core_titles: ClassVar = {"analysis": "receiver", "synthesis": "sender"}
    band_words = "symbols"
    quality, quality_key, floating_quality_key = "MER", "mer_db", "floating_point_mer_db"
    main_figures = ("stopband_db", "isi_db", "ici_db")
    watched_figures = ("isi_db", "ici_db")
    takes_gains = False
    takes_symbols = True
    stopband_yields = True
    stored_keys = ("gain", "offset_samples", "delay_frames")
    _rules: ClassVar = {
        "kind": OneOf(("transmultiplexer",)),
        "subbands": OneOf(("real",)),
        "gain": Number(1e-100, 1e100),
        "offset_samples": Whole(0, MAX_BANDS - 1),
        "delay_frames": Whole(0, 2 * MAX_ORDER),
    }

    @classmethod
    def _of(cls, design: Design, spec: Spec) -> Use:
        offset = -design.delay_samples % design.layout.hop
        frames = (design.delay_samples + offset) // design.layout.hop
        return cls(gain=_sending_gain(design, spec), offset_samples=offset, delay_frames=frames)

    def delay_words(self, design: Design) -> int:
        return self.delay_frames * design.bands


@dataclass(frozen=True)
class Channeliser(Use):
    """The analysis core of a DFT bank, alone."""

    kind: UseKind = "channeliser"
    subbands: Subbands = "complex"

    title = "channeliser"
    lone_side: ClassVar[Side | None] = "analysis"
    core_titles: ClassVar = {"analysis": "analysis core", "synthesis": "synthesis side"}
    band_words = "subband words"
    quality, quality_key, floating_quality_key = "SNR", "snr_db", "floating_point_snr_db"
    main_figures = ("stopband_db", "band_ripple")
    watched_figures = ("band_ripple",)
    takes_gains = False
    _rules: ClassVar = Split._rules | {"kind": OneOf((kind,)), "subbands": OneOf((subbands,))}


@dataclass(frozen=True)
class Transmitter(Channeliser):
    """The synthesis core of a DFT bank, alone. It computes `gain` × synthesis."""

    kind: UseKind = "transmitter"

    title = "transmitter"
    lone_side = "synthesis"
    core_titles: ClassVar = {"analysis": "analysis side", "synthesis": "synthesis core"}
    takes_symbols = True
    stored_keys = ("gain",)
    _rules: ClassVar = Channeliser._rules | {"kind": OneOf((kind,)), "gain": Number(1e-100, 1e100)}

    @classmethod
    def _of(cls, design: Design, spec: Spec) -> Use:
        return cls(gain=_sending_gain(design, spec))


_CLASSES: dict[UseKind, type[Use]] = {
    one.kind: one for one in (Split, Transmultiplexer, Channeliser, Transmitter)
}


def use_class(kind: UseKind) -> type[Use]:
    """The class of a `kind` that a spec or a file names. Raises `InputError` if there is none."""
    checked("use.kind", kind, OneOf(tuple(_CLASSES)))
    return _CLASSES[kind]


SPLIT = Split()


def _sending_gain(design: Design, spec: Spec) -> float:
    """That which puts the signal's rms `crest_db` under full scale."""
    rms = 10 ** (-(spec.fixed.crest_db or DEFAULT_CREST_DB) / 20)
    mantissa, exponent = math.frexp(rms / (_sent_rms(design) or 1))
    return math.ldexp(round(mantissa * 2**_GAIN_BITS), exponent - _GAIN_BITS)


def _sent_rms(design: Design) -> float:
    """Of each part of synthesis, for independent symbols of ±1 on every part of every band: about √M."""
    carrier, taps = design.carrier("synthesis"), design.taps("synthesis")
    bins, signs = carrier.fold(np.arange(len(taps)))
    energy = float((signs * taps) ** 2 @ carrier.bin_energies[bins])
    return carrier.gain * math.sqrt(design.layout.hop * energy)
