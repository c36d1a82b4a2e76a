"""An analysis or a synthesis core, with Amaranth streams."""

from collections.abc import Callable
from typing import Any

from amaranth import Module, Signal, Value, signed
from amaranth.hdl import ShapeLike
from amaranth.lib import data, stream, wiring
from amaranth.lib.wiring import In, Out

from fbhw.errors import InputError
from fbhw.hdl.parts.engine import Engine
from fbhw.hdl.parts.registers import BandCounter, count, flag, register
from fbhw.hdl.pipeline.engine import Pipeline
from fbhw.hdl.ports import Outline
from fbhw.hdl.schedule import CoreSchedule, schedule_cores
from fbhw.hdl.sequencer.engine import Sequencer
from fbhw.plan.core import CorePlan
from fbhw.plan.port import Port
from fbhw.spec.rates import hardware_spec
from fbhw.targets.budget import Budget

_ENGINES: dict[str, Callable[[Any], Engine]] = {"pipeline": Pipeline, "sequencer": Sequencer}


class Core(wiring.Component):
    """One core of a bank, in the `sync` domain. It gives the words that `IntegerModel(plan)` gives.

    `plan` is one of a build's `.plans`. The keyword arguments are the keys of a spec's `[hardware]` table,
    such as `channels`, `samples_per_clock`, `schedule` and `target`. The plan has already settled
    `architecture` and the side, so `cores` may not name the other. A budget, such as `max_dsp_blocks`, is
    for this core alone, and one that it cannot keep raises `InputError`. Another core's `schedule`, in place
    of all the arguments, gives the same core again. For Vivado, set `target`: a generic core has `keep` on
    its products' registers, which holds them out of the DSP blocks.

    `i` and `o` are streams. A word is signed; one of two parts is a struct of `real` and `imag`, and one of
    more an array. A beat of samples is a word, or an array of words if it holds several. A beat of subbands
    is a struct of such `data`, the `band` of its first word, and `last`, which ends each row of bands.
    Synthesis keeps its own count of the bands, and reads `last` only to raise `frame_error`. With several
    channels, `channel` is that of the first word on `o`. `overflow` is high from the first saturation until
    reset.

    `schedule` has the core's `latency_cycles`, `multipliers` and `memory_bits`.
    """

    def __init__(
        self, plan: CorePlan | CoreSchedule, clocks_per_sample: int | None = None, **hardware: Any
    ) -> None:
        self.schedule = _scheduled(plan, {"clocks_per_sample": clocks_per_sample, **hardware})
        plan, keys = self.schedule.plan, self.schedule.hardware
        self.plan, self.outline = plan, Outline("", plan, keys)

        shapes = [_beat_shape(self.outline.input), _beat_shape(self.outline.output)]
        subbands = plan.side == "analysis"
        shapes[subbands] = data.StructLayout({"data": shapes[subbands], "band": range(plan.bands), "last": 1})
        members = {"i": In(stream.Signature(shapes[0])), "o": Out(stream.Signature(shapes[1]))}
        if keys.channels > 1:
            members["channel"] = Out(range(keys.channels))
        members["overflow"] = Out(1)
        if plan.side == "synthesis":
            members["frame_error"] = Out(1)
        super().__init__(members)

    @property
    def description(self) -> str:
        side, name = self.plan.side, self.schedule.name
        what = f"The {side} core: a {name}, and the marks of bands and frames around it."
        return self.outline.description(what, self.schedule.latency_cycles)

    @property
    def input_words(self) -> Value:
        return Value.cast(self.i.payload if self.plan.side == "analysis" else self.i.payload.data)

    @property
    def output_words(self) -> Value:
        return Value.cast(self.o.payload.data if self.plan.side == "analysis" else self.o.payload)

    def elaborate(self, platform: object) -> Module:
        m, outline = Module(), self.outline
        m.submodules[self.schedule.name] = engine = _ENGINES[self.schedule.name](self.schedule.back_end)
        m.d.comb += [
            engine.i.payload.eq(self.input_words),
            engine.i.valid.eq(self.i.valid),
            self.i.ready.eq(engine.i.ready),
            self.output_words.eq(engine.o.payload),
            self.o.valid.eq(engine.o.valid),
            engine.o.ready.eq(self.o.ready),
            self.overflow.eq(engine.overflow),
        ]
        analysis, given = self.plan.side == "analysis", self.o.valid & self.o.ready
        bands, result = self.plan.bands if analysis else 1, outline.output
        place = BandCounter(m, given, bands, outline.channels, result.beat_words)
        if outline.channels > 1:
            m.d.comb += self.channel.eq(place.channel)
        if analysis:
            last = Signal(init=result.row_beats == 1)
            with m.If(given):
                m.d.sync += last.eq(place.is_at(result.row_beats - 2))
            m.d.comb += [self.o.payload.band.eq(place.band), self.o.payload.last.eq(last)]
        else:
            self._check_last(m)
        return m

    def _check_last(self, m: Module) -> None:
        taken = flag(m, self.i.valid & self.i.ready, "taken")
        beats_taken = Signal(range(max(self.outline.input.row_beats, 2)))
        at_last = count(m, beats_taken, taken, self.outline.input.row_beats)
        marked_last = register(m, self.i.payload.last, "marked_last")
        with m.If(taken):
            m.d.sync += self.frame_error.eq(self.frame_error | (marked_last != at_last))


def _scheduled(plan: CorePlan | CoreSchedule, keys: dict[str, Any]) -> CoreSchedule:
    if isinstance(plan, CoreSchedule):
        if given := [key for key, value in keys.items() if value is not None]:
            raise InputError(f"{given[0]} with a schedule, which has settled it; give the plan instead")
        return plan
    if not isinstance(plan, CorePlan):
        raise InputError(f'plan is a {type(plan).__name__}: expected one such as build.plans["analysis"]')
    hardware = hardware_spec(keys, plan.bands)
    if plan.side not in hardware.sides:
        raise InputError(
            f'cores = "{hardware.cores}" with the plan of the {plan.side} core; '
            f'leave it out, or give build.plans["{hardware.cores}"]'
        )
    schedule, budget = schedule_cores({plan.side: plan}, hardware)[plan.side], Budget.of(hardware)
    if over := budget.exceeded(schedule.bound):
        given = [f"max_{name} = {budget.given()[name]}" for name in over]
        needed = [f"max_{name} = {taken}" for name, taken in over.items()]
        raise InputError(f"{', '.join(given)}: too few for the {plan.side} core; {', '.join(needed)} will do")
    return schedule


def _beat_shape(port: Port) -> ShapeLike:
    part = signed(port.word.bits)
    shapes = {1: part, 2: data.StructLayout({"real": part, "imag": part})}
    word = shapes.get(port.parts, data.ArrayLayout(part, port.parts))
    return data.ArrayLayout(word, port.beat_words) if port.beat_words > 1 else word
