"""A core behind AXI4-Stream ports: the top module of the Verilog."""

from typing import Any

from amaranth import Cat, ClockDomain, Module
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.core import Core
from fbhw.hdl.schedule import CoreSchedule
from fbhw.plan.core import CorePlan

_CLOCK_AND_RESET = {
    "aclk": ("clock:1.0 aclk CLK", "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET aresetn"),
    "aresetn": ("reset:1.0 aresetn RST", "POLARITY ACTIVE_LOW"),
}


class AxiCore(wiring.Component):
    """A `Core`, which takes the same arguments, behind the AXI4-Stream ports of a build's Verilog.

    Input padding is ignored, and output is sign-extended. It makes its own `sync` domain of `aclk` and
    `aresetn`, so in a design that has a `sync` too, wrap it in a `DomainRenamer`.
    """

    def __init__(
        self, plan: CorePlan | CoreSchedule, clocks_per_sample: int | None = None, **hardware: Any
    ) -> None:
        self.core = Core(plan, clocks_per_sample, **hardware)
        pins = self.core.outline.pins
        super().__init__({pin.name: (In if pin.direction == "input" else Out)(pin.bits or 1) for pin in pins})
        for pin in pins:
            getattr(self, pin.name).attrs.update(_vivado_attributes(pin.name))

    @property
    def description(self) -> str:
        plan = self.core.plan
        does = "splits a signal into" if plan.side == "analysis" else "joins a signal from"
        what = f"The {plan.side} core behind AXI4-Stream ports: it {does} {plan.bands} bands."
        return self.core.outline.description(what, self.core.schedule.latency_cycles)

    def elaborate(self, platform: object) -> Module:
        m = Module()
        m.submodules.core = core = self.core
        m.domains.sync = sync = ClockDomain()
        source, result = core.outline.input, core.outline.output
        taken = (self.s_axis_tdata.word_select(n, source.word.bus_bits) for n in range(source.fields))
        m.d.comb += [
            sync.clk.eq(self.aclk),
            sync.rst.eq(~self.aresetn),
            core.input_words.eq(Cat(field[: source.word.bits] for field in taken)),
            core.i.valid.eq(self.s_axis_tvalid),
            self.s_axis_tready.eq(core.i.ready),
            self.m_axis_tvalid.eq(core.o.valid),
            core.o.ready.eq(self.m_axis_tready),
            self.overflow.eq(core.overflow),
        ]
        for n in range(result.fields):
            given = core.output_words.word_select(n, result.word.bits).as_signed()
            m.d.comb += self.m_axis_tdata.word_select(n, result.word.bus_bits).eq(given)
        if core.outline.channels > 1:
            m.d.comb += self.m_axis_tid.eq(core.channel)
        if core.plan.side == "analysis":
            m.d.comb += [self.m_axis_tlast.eq(core.o.payload.last), self.m_axis_tuser.eq(core.o.payload.band)]
        else:
            m.d.comb += [core.i.payload.last.eq(self.s_axis_tlast), self.frame_error.eq(core.frame_error)]
        return m


def _vivado_attributes(port: str) -> dict[str, str]:
    """The attributes by which Vivado's IP integrator groups ports into interfaces."""
    if port in _CLOCK_AND_RESET:
        signal, parameter = _CLOCK_AND_RESET[port]
        return {"X_INTERFACE_INFO": f"xilinx.com:signal:{signal}", "X_INTERFACE_PARAMETER": parameter}
    bus, _, signal = port.rpartition("_")
    if bus in ("s_axis", "m_axis"):
        return {"X_INTERFACE_INFO": f"xilinx.com:interface:axis:1.0 {bus} {signal.upper()}"}
    return {}
