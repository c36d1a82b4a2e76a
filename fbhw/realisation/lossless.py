"""The fewest bits at which every input provably returns exactly.

Half an output LSB is shared out in turn. The subbands come first, since the user's own logic carries them.
The coefficients and the transform's constants take parts of what is left, the other words the rest, and in
the end each width gives up every bit that the proof can spare.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache

from fbhw.bank.figures.limits import misses
from fbhw.quantize.allowance import FEWEST_BITS, fewest_bits, margin_used, relaxed
from fbhw.quantize.choice import CoefficientChooser
from fbhw.quantize.lossless import reconstruction_error
from fbhw.quantize.quantizers import Quantized, Quantizers
from fbhw.spec.keys import MAX_COEFFICIENT_BITS, MAX_WORD_BITS
from fbhw.spec.tables import FixedSpec
from fbhw.wordlength.allocate import widest
from fbhw.wordlength.chain import SUBBAND
from fbhw.wordlength.exactness import LIMIT_LSB
from fbhw.wordlength.sizing import time_port
from fbhw.wordlength.trials import UnsizedChain
from fbhw.wordlength.widths import GIVE_UP_RATIO, ChosenWidths, WidthChooser, check_stages, given_widths

# Each is a part of what those before it leave. A bit less on the subbands is worth up to four on the rest.
_SUBBAND_SHARE = 15 / 16
_COEFFICIENT_SHARE = 1 / 3
_TRANSFORM_SHARE = 1 / 3


class LosslessChooser:
    """Fills in one `[fixed]` table. `chooser_for` gives the `WidthChooser` of a set of coefficients."""

    def __init__(
        self, quantizers: Quantizers, chooser_for: Callable[[Quantized], WidthChooser], fixed: FixedSpec
    ) -> None:
        self._quantizers, self._chooser_for, self._fixed = quantizers, cache(chooser_for), fixed
        self._lsb = time_port(fixed.output_bits).lsb
        tables, widest_bits = CoefficientChooser(quantizers, fixed), MAX_COEFFICIENT_BITS
        self._quantized, self._open_tables = tables.at, tables.open_tables
        quantized = quantizers.quantize(widest_bits, "round") if tables.is_free else tables.at(widest_bits)
        self._best = self._unsized(quantized, fixed.transform_bits or MAX_COEFFICIENT_BITS)
        self.stated_tables = tables.stated
        """The width of each coefficient table that has one."""
        self.floor = self._bound(self._best, {})
        """The bound on a round trip's error, in output LSBs, with each open width at its widest."""
        check_stages(fixed, self._best)

    def choose(self) -> ChosenWidths | None:
        """None if nothing that is left to choose can make the proof hold."""
        if self.floor >= LIMIT_LSB:
            return None
        fixed = self._fixed
        subbands = {SUBBAND: fixed.subband_bits or self._subband_bits()}
        quantized = self._coefficients(subbands) if self._open_tables else self._best.quantized
        unsized = self._unsized(quantized, fixed.transform_bits or self._transform_bits(quantized, subbands))
        if self._bound(unsized, subbands) >= LIMIT_LSB:
            unsized = self._best
        widths = self._trimmed_words(unsized, self._levelled_words(unsized, subbands))
        while narrower := self._narrower_chain(unsized, widths):
            unsized = narrower
        trial = unsized.trial(self._all_widths(unsized, self._trimmed_words(unsized, widths)))
        proved = unsized.round_trip_error.bound_lsb(list(trial.sized.steps.values())) < LIMIT_LSB
        return replace(self._chooser_for(unsized.quantized).measured(unsized, trial), lossless=proved)

    def floor_with(self, fixed: FixedSpec) -> float:
        """The `floor` of another table."""
        return LosslessChooser(self._quantizers, self._chooser_for, fixed).floor

    def _unsized(self, quantized: Quantized, transform_bits: int) -> UnsizedChain:
        return self._chooser_for(quantized).unsized(transform_bits)

    def _all_widths(self, unsized: UnsizedChain, widths: Mapping[str, int]) -> dict[str, int]:
        """Those given come first, and any that are missing are the widest."""
        return widest(unsized, {**widths, **given_widths(self._fixed, unsized)})

    def _bound(self, unsized: UnsizedChain, widths: Mapping[str, int]) -> float:
        steps = unsized.sizer.sized(self._all_widths(unsized, widths)).steps
        return unsized.round_trip_error.bound_lsb(list(steps.values()))

    def _subband_bits(self) -> int:
        most = self.floor + _SUBBAND_SHARE * (LIMIT_LSB - self.floor)
        widths = range(self._fixed.input_bits, MAX_WORD_BITS)
        return next(
            (bits for bits in widths if self._bound(self._best, {SUBBAND: bits}) <= most), MAX_WORD_BITS
        )

    def _coefficients(self, subbands: Mapping[str, int]) -> Quantized:
        quantizers, own = self._quantizers, reconstruction_error(self._best.quantized)
        room = _COEFFICIENT_SHARE * (LIMIT_LSB - self._bound(self._best, subbands)) * self._lsb

        def used(bits: int) -> float:
            quantized = self._quantized(bits)
            added = (reconstruction_error(quantized) - own) / room
            return max(added, margin_used(quantized.figures, quantizers.figures, quantizers.allowance))

        return self._quantized(fewest_bits(used, self._fixed.output_bits + 2, GIVE_UP_RATIO))

    def _transform_bits(self, quantized: Quantized, subbands: Mapping[str, int]) -> int:
        before = self._bound(self._unsized(quantized, MAX_COEFFICIENT_BITS), subbands)
        if before >= LIMIT_LSB:
            return MAX_COEFFICIENT_BITS

        def used(bits: int) -> float:
            added = self._bound(self._unsized(quantized, bits), subbands) - before
            share = added / (_TRANSFORM_SHARE * (LIMIT_LSB - before))
            return share if share > 1 else self._chooser_for(quantized).margin_used(bits)

        return fewest_bits(used, self._fixed.output_bits + 2, GIVE_UP_RATIO)

    def _levelled_words(self, unsized: UnsizedChain, subbands: Mapping[str, int]) -> dict[str, int]:
        """A bit halves a word's error, so the cheapest widths give every word about the same."""
        steps, unit_error_bits = unsized.sizer.sized(self._all_widths(unsized, subbands)).steps, {}
        for name, stage in unsized.adjustable.items():
            error = unsized.round_trip_error.gains[stage].max() * steps[stage].output.full_scale / self._lsb
            unit_error_bits[name] = math.log2(error) if error else 0.0
        for quarter_bits in range(4 * MAX_WORD_BITS):
            widths = {
                name: min(max(math.ceil(bits + 1 + quarter_bits / 4), FEWEST_BITS), MAX_WORD_BITS)
                for name, bits in unit_error_bits.items()
            } | dict(subbands)
            if self._bound(unsized, widths) < LIMIT_LSB:
                return widths
        return self._all_widths(unsized, subbands)

    def _trimmed_words(self, unsized: UnsizedChain, widths: dict[str, int]) -> dict[str, int]:
        free, before = unsized.adjustable.keys() - given_widths(self._fixed, unsized).keys(), None
        while widths != before:
            before = widths
            for name in sorted(free & widths.keys(), key=lambda name: (-before[name], name)):
                narrower = widths | {name: widths[name] - 1}
                if narrower[name] >= FEWEST_BITS and self._bound(unsized, narrower) < LIMIT_LSB:
                    widths = narrower
        return widths

    def _narrower_chain(self, unsized: UnsizedChain, widths: Mapping[str, int]) -> UnsizedChain | None:
        """With a bit less in the constants or the coefficients, if the proof and the allowance then hold."""
        fixed, quantized, bits = self._fixed, unsized.quantized, unsized.transform_bits
        attempts = []
        if not fixed.transform_bits and bits > FEWEST_BITS:
            attempts.append(self._unsized(quantized, bits - 1))
        open_bits = max((quantized.table_bits[name] for name in self._open_tables), default=0)
        if open_bits > FEWEST_BITS:
            attempts.append(self._unsized(self._quantized(open_bits - 1), bits))
        allowance = relaxed(self._quantizers.allowance, quantized.figures)
        for attempt in attempts:
            if (
                attempt.adjustable.keys() == unsized.adjustable.keys()
                and self._bound(attempt, widths) < LIMIT_LSB
                and not (misses(attempt.quantized.figures, allowance) or misses(attempt.figures, allowance))
                and (
                    fixed.transform_bits
                    or self._chooser_for(attempt.quantized).leakage_used(attempt.transform_bits) <= 1
                )
            ):
                return attempt
        return None
