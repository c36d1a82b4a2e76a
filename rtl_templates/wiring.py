"""What the instance templates show: blocks in a row, each one's output wired to the next one's input."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from fbhw.hdl.ports import Outline, Pin
from fbhw.rtl_templates.gain_block import GainBlock


@dataclass(frozen=True)
class Instance:
    """`takes` and `gives` name the buses on its `s_axis` and `m_axis` ports."""

    module: str
    name: str
    ports: Sequence[Pin]
    takes: str
    gives: str

    def net(self, port: Pin) -> str:
        if port.name == "overflow":
            return f"{self.name.partition('_')[0]}_overflow"
        bus, _, signal = port.name.rpartition("_")
        return {"s_axis": f"{self.takes}_{signal}", "m_axis": f"{self.gives}_{signal}"}.get(bus, port.name)


class Wiring:
    """A whole design. A mark that the next block does not take is an outer port, for the user's logic."""

    def __init__(self, module: str, instances: Sequence[Instance]) -> None:
        self.module, self.instances = module, instances
        ends = [replace(port, name=one.net(port)) for one in instances for port in one.ports]
        nets, counts = {end.name: end for end in ends}.values(), Counter(end.name for end in ends)
        buses = tuple(f"{one.gives}_" for one in instances[:-1])
        self.wires = [net for net in nets if net.name.startswith(buses) and counts[net.name] == 2]
        self.outer_ports = [net for net in nets if net not in self.wires]


def in_turn(cores: Sequence[Outline]) -> Wiring:
    """One core; or two, joined by the subbands or, where synthesis is first, by the signal that it sends."""
    between = ["subband" if core.side == "analysis" else "signal" for core in cores[:-1]]
    instances = map(_core, cores, ["s_axis", *between], [*between, "m_axis"])
    return Wiring(f"{cores[0].name}_example", list(instances))


def equaliser(block: GainBlock, synthesis: Outline) -> Wiring:
    """The two cores, with the gain block between them."""
    analysis = block.analysis
    gains = Instance(block.module, "gain_block", block.ports, "subband", "scaled")
    instances = [_core(analysis, "s_axis", "subband"), gains, _core(synthesis, "scaled", "m_axis")]
    return Wiring(f"{analysis.name}_equaliser", instances)


def _core(core: Outline, takes: str, gives: str) -> Instance:
    return Instance(core.module, f"{core.side}_core", core.pins, takes, gives)
