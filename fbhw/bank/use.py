"""What a bank is used for, and what that adds to plain analysis and synthesis."""

import math
from dataclasses import dataclass

import numpy as np

from fbhw.bank.design import Design
from fbhw.spec.keys import MAX_BANDS, MAX_ORDER, RULES, Number, Rule, Whole, checked
from fbhw.spec.tables import DEFAULT_CREST_DB, SIDES, Side, Spec, Subbands, UseKind

# Within 0.04 dB, and so short a number that every machine finds the same.
_GAIN_BITS = 8
_RULES: dict[str, Rule] = {
    "kind": RULES["bank.use"],
    "subbands": RULES["bank.subbands"],
    "gain": Number(1e-100, 1e100),
    "offset_samples": Whole(0, MAX_BANDS - 1),
    "delay_frames": Whole(0, 2 * MAX_ORDER),
}


@dataclass(frozen=True)
class Use:
    """The default splits a signal into real subbands, and joins them again.

    A transmultiplexer sends `gain` × synthesis. It receives with the analysis of its input delayed by
    `offset_samples`, over `gain`. Symbols then come back in their own bands, `delay_frames` frames late.
    """

    kind: UseKind = "split"
    subbands: Subbands = "real"
    gain: float = 1.0
    offset_samples: int = 0
    delay_frames: int = 0

    def __post_init__(self) -> None:
        for name, rule in _RULES.items():
            checked(f"use.{name}", getattr(self, name), rule)

    @classmethod
    def of(cls, design: Design, spec: Spec) -> "Use":
        """What `spec` asks of a floating-point design. A realisation of the two has the same."""
        if spec.bank.use == "split":
            return cls(subbands=spec.bank.subbands)
        rms = 10 ** (-(spec.fixed.crest_db or DEFAULT_CREST_DB) / 20)
        mantissa, exponent = math.frexp(rms / (_sent_rms(design) or 1))
        gain = math.ldexp(round(mantissa * 2**_GAIN_BITS), exponent - _GAIN_BITS)
        offset = -design.delay_samples % design.bands
        return cls("transmultiplexer", "real", gain, offset, (design.delay_samples + offset) // design.bands)

    @property
    def is_transmultiplexer(self) -> bool:
        return self.kind == "transmultiplexer"

    @property
    def parts(self) -> int:
        """Of a subband word: two if it is complex."""
        return 2 if self.subbands == "complex" else 1

    @property
    def sides(self) -> tuple[Side, Side]:
        """In the order that a round trip passes through them."""
        return ("synthesis", "analysis") if self.is_transmultiplexer else SIDES

    def scale(self, side: Side) -> float:
        """The factor on each part of a side. Each part of complex subbands returns half the signal."""
        return 1 / self.gain if side == "analysis" else self.gain / self.parts


SPLIT = Use()


def _sent_rms(design: Design) -> float:
    """Of synthesis, for independent symbols of ±1 on every band: about √M."""
    carrier, taps = design.carrier("synthesis"), design.taps("synthesis")
    bins, signs = carrier.fold(np.arange(len(taps)))
    doubled = (bins == 0) & (not carrier.half_integer)
    return design.bands * math.sqrt(2 * float((signs * taps) ** 2 @ (1 + doubled)))
