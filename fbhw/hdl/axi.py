"""A core behind AXI4-Stream ports: the top module of the Verilog."""

from amaranth import ClockDomain, Module
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.core import Core
from fbhw.plan.core import CorePlan


class AxiCore(wiring.Component):
    """`Core` on `aclk` and `aresetn`. Input padding is ignored, and output is sign-extended."""

    def __init__(self, plan: CorePlan, clocks_per_sample: int = 1) -> None:
        self.core = Core(plan, clocks_per_sample)
        analysis = plan.side == "analysis"
        members = {
            "aclk": In(1),
            "aresetn": In(1),
            "s_axis_tdata": In(plan.input.bus_bits),
            "s_axis_tvalid": In(1),
            "s_axis_tready": Out(1),
            **({} if analysis else {"s_axis_tlast": In(1)}),
            "m_axis_tdata": Out(plan.output.bus_bits),
            "m_axis_tvalid": Out(1),
            "m_axis_tready": In(1),
            **({"m_axis_tlast": Out(1), "m_axis_tuser": Out(range(plan.bands))} if analysis else {}),
            "overflow": Out(1),
            **({} if analysis else {"frame_error": Out(1)}),
        }
        super().__init__(members)
        for name in members:
            getattr(self, name).attrs.update(_vivado_attributes(name))

    def elaborate(self, platform: object) -> Module:
        m = Module()
        m.submodules.core = core = self.core
        m.domains.sync = sync = ClockDomain()
        m.d.comb += [
            sync.clk.eq(self.aclk),
            sync.rst.eq(~self.aresetn),
            core.i.valid.eq(self.s_axis_tvalid),
            self.s_axis_tready.eq(core.i.ready),
            self.m_axis_tvalid.eq(core.o.valid),
            core.o.ready.eq(self.m_axis_tready),
            self.overflow.eq(core.overflow),
        ]
        if core.plan.side == "analysis":
            m.d.comb += [
                core.i.payload.eq(self.s_axis_tdata),
                self.m_axis_tdata.eq(core.o.payload.data),
                self.m_axis_tlast.eq(core.o.payload.last),
                self.m_axis_tuser.eq(core.o.payload.band),
            ]
        else:
            m.d.comb += [
                core.i.payload.data.eq(self.s_axis_tdata),
                core.i.payload.last.eq(self.s_axis_tlast),
                self.m_axis_tdata.eq(core.o.payload),
                self.frame_error.eq(core.frame_error),
            ]
        return m


def _vivado_attributes(port: str) -> dict[str, str]:
    """The attributes by which Vivado's IP integrator groups ports into interfaces."""
    if port == "aclk":
        return {
            "X_INTERFACE_INFO": "xilinx.com:signal:clock:1.0 aclk CLK",
            "X_INTERFACE_PARAMETER": "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET aresetn",
        }
    if port == "aresetn":
        return {
            "X_INTERFACE_INFO": "xilinx.com:signal:reset:1.0 aresetn RST",
            "X_INTERFACE_PARAMETER": "POLARITY ACTIVE_LOW",
        }
    bus, _, signal = port.rpartition("_")
    if bus in ("s_axis", "m_axis"):
        return {"X_INTERFACE_INFO": f"xilinx.com:interface:axis:1.0 {bus} {signal.upper()}"}
    return {}
