"""The multiply-accumulator, with the rounding and the saturation that every stage shares."""

from amaranth import Cat, Const, Module, Mux, Signal, Value, signed
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.product import multiplied
from fbhw.hdl.parts.registers import delayed, named, register, strobe
from fbhw.hdl.sequencer.program.encoding import NEGATES, PIECE, SHIFTS, SIGNED_PIECE
from fbhw.hdl.sequencer.program.schedule import SequencerSchedule


class Arithmetic(wiring.Component):
    """While `multiplies` is high it sums products of `word` and `factor`, as each one's `detail` says.

    The next instruction is a store. `Timing.result_clocks` after that, `result` is the sum, rounded and
    saturated, and `clipped` says whether it had to be.
    """

    def __init__(self, schedule: SequencerSchedule) -> None:
        self._schedule = schedule
        super().__init__(
            {
                "multiplies": In(1),
                "detail": In(schedule.program.fields["detail"]),
                "word": In(signed(schedule.word_bits)),
                "factor": In(signed(schedule.product.bits[1])),
                "result": Out(signed(schedule.word_bits)),
                "clipped": Out(1),
            }
        )

    @property
    def description(self) -> str:
        schedule, (data_bits, factor_bits) = self._schedule, self._schedule.product.bits
        pieces = f", which shifts by {schedule.cut.shift} between pieces" if schedule.program.shifts else ""
        saturation = " and saturates it" if schedule.timing.saturates else ""
        return (
            f"Sums products of {data_bits} x {factor_bits} bits in an accumulator of "
            f"{schedule.accumulator_bits}{pieces}. Rounds each sum {schedule.plan.rounding.direction}"
            f"{saturation}, to at most {schedule.word_bits} bits. "
            f"Latency: {schedule.timing.result_clocks} clocks from a store."
        )

    @property
    def notes(self) -> dict[str, str]:
        return {
            "Multiply the word, or a piece of it, by the factor.": "word product",
            "Accumulate. To subtract, it adds to the complement of the sum.": (
                "accumulator fed shifts shifted sticky negates subtracts inverted inverts clears"
            ),
            f"Round, {self._schedule.plan.rounding.phrase}, and saturate where a stage needs it.": "",
        }

    def elaborate(self, platform: object) -> Module:
        m, schedule = Module(), self._schedule
        product = multiplied(m, schedule.product, self._piece(m), self.factor, Const(1), "product")
        total, sticky, lsb = self._accumulate(m, named(m, product, "product"))

        whole = _bits_of(total, lsb, max(len(total) - lsb, schedule.word_bits + 1))
        rounding, rounds_up = schedule.plan.rounding, None
        if rounding.adds_half:
            carry = _bits_of(total, lsb - 1, 1)
            if rounding.evens_ties:
                carry &= total[: lsb - 1].any() | sticky | whole[0]
            rounds_up = register(m, carry, "rounds_up")
        if schedule.program.limits:
            self._saturate(m, register(m, whole, "truncated"), rounds_up)
        else:
            truncated = register(m, whole[: schedule.word_bits], "truncated")
            m.d.comb += self.result.eq(
                register(m, _plus(truncated, rounds_up), "rounded", self.result.shape())
            )
        return m

    def _piece(self, m: Module) -> Value:
        cut, pieces = self._schedule.cut, self._schedule.program.data_pieces
        piece = _bits_of(self.word, 0, cut.data_bits)
        if pieces == 1:
            return piece.as_signed()
        for number in range(1, pieces):
            higher = _bits_of(self.word, number * cut.shift, cut.data_bits)
            piece = Mux(self.detail[PIECE:] == number, higher, piece)
        top = piece[cut.shift :] & self.detail[SIGNED_PIECE].replicate(cut.data_bits - cut.shift)
        return named(m, Cat(piece[: cut.shift], top).as_signed(), "word_piece")

    def _accumulate(self, m: Module, product: Value) -> tuple[Value, Value, int]:
        """The sum in a store's clock, whether it has lost any bit that was set, and the output's LSB in it.

        To subtract, it adds to the complement of the sum: inverting shares its LUTs with shifting. Of the
        bits that are shifted out it remembers only what the rounding needs, which may be nothing.
        """
        schedule, cut, clocks = self._schedule, self._schedule.cut, self._schedule.product.clocks
        accumulator = Signal(signed(schedule.accumulator_bits), reset_less=True)
        kept_bits = max(schedule.plan.rounding.adds_half - cut.output_lsb, 0)
        # A signal of no bits would be written as `wire [-1:0]`.
        shifted_out, sticky = (
            Signal(bits, name=name, reset_less=True) if bits else Const(0, 0)
            for name, bits in (("shifted_out", kept_bits), ("sticky", int(schedule.plan.rounding.evens_ties)))
        )
        remembered = [signal for signal in (shifted_out, sticky) if len(signal)]

        fed, inverted = accumulator, Const(0)
        if schedule.program.shifts:
            shifts = delayed(m, self.multiplies & self.detail[SHIFTS], clocks, "shifts")
            fed = Mux(shifts, accumulator.shift_right(cut.shift), accumulator)
        if schedule.program.table:
            negates_next = delayed(m, self.multiplies & self.detail[NEGATES], clocks - 1, "negates")
            negates = register(m, negates_next, "subtracts")
            inverted = register(m, negates, "inverted")
            fed = fed ^ register(m, negates_next ^ negates, "inverts").replicate(len(fed)).as_signed()
        fed = named(m, fed, "fed_back")
        m.d.sync += accumulator.eq(fed + product)
        if schedule.program.shifts and remembered:
            leaving = _bits_of(accumulator, 0, cut.shift) ^ inverted.replicate(cut.shift)
            below = Cat(shifted_out, leaving)
            with m.If(shifts):
                if len(shifted_out):
                    m.d.sync += shifted_out.eq(below[cut.shift :])
                if len(sticky):
                    m.d.sync += sticky.eq(sticky | below[: cut.shift].any())
        with m.If(delayed(m, ~self.multiplies, clocks, "clears")):
            m.d.sync += [signal.eq(0) for signal in (accumulator, *remembered)]
        return Cat(shifted_out, fed), sticky, cut.output_lsb + kept_bits

    def _saturate(self, m: Module, truncated: Value, rounds_up: Value | None) -> None:
        schedule, bits, limits = self._schedule, self._schedule.word_bits, self._schedule.program.limits
        rounded = register(m, _plus(truncated[: bits + 1].as_signed(), rounds_up), "rounded")
        far_out = register(m, truncated[bits:].any() & ~truncated[bits:].all(), "far_out")
        negative = delayed(m, truncated[-1], 2, "negative")

        # The bits that must equal the sign. Under the narrowest limit none do, and from the widest on, all.
        limit_bits = (len(limits) - 1).bit_length() or 1
        limit = delayed(m, self.detail[:limit_bits], schedule.product.clocks + 1, "limit")
        signs_from: dict[int, tuple[Value, Value]] = {0: (Const(0),) * 2, len(limits): (Const(1),) * 2}
        for reached in range(1, len(limits)):
            is_sign = register(m, limit < reached, f"limit_under{limits[reached]}")
            signs_from[reached] = is_sign, register(m, is_sign, f"clips_under{limits[reached]}")
        signs = (signs_from[sum(width <= bit + 1 for width in limits)] for bit in range(len(rounded)))
        tested, filled = zip(*signs, strict=True)
        strays = (rounded ^ rounded[-1].replicate(len(rounded)))[: len(rounded)] & Cat(tested)
        clipped = strobe(m, far_out | strays.any(), 1, "clipped")
        extreme = Cat(filled[:bits]) ^ (~negative).replicate(bits)
        unclipped = register(m, rounded[:bits], "unclipped")
        m.d.comb += [self.result.eq(Mux(clipped, extreme, unclipped)), self.clipped.eq(clipped)]


def _plus(word: Value, carry: Value | None) -> Value:
    return word if carry is None else word + carry


def _bits_of(value: Value, low: int, bits: int) -> Value:
    """So many bits of a signed value, whose sign goes on for ever."""
    return Cat(value[min(bit, len(value) - 1)] for bit in range(low, low + bits))
