"""A core as Amaranth's netlist, with what that leaves out and a reader needs.

A component may have a `description`, for the comment above its module, and `notes`: the comment of each
paragraph, with the starts of the names that belong to it, between spaces. One with none takes all the rest.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from amaranth.back import rtlil
from amaranth.hdl import Fragment, MemoryInstance, Signal, Value
from amaranth.hdl._ast import SignalDict
from amaranth.hdl._ir import DesignFragmentInfo, PortDirection
from amaranth.lib import wiring
from amaranth.lib.memory import Memory
from amaranth.lib.wiring import In, Out


@dataclass
class Guide:
    """To one module. `names` has its signals in the order in which they were made, and the data flows.

    `parts` has the signals of each submodule and memory, and `part_inputs` those of them that it reads.
    """

    description: str
    notes: dict[str, str]
    ports: list[str]
    names: list[str] = field(default_factory=list)
    parts: dict[str, list[str]] = field(default_factory=dict)
    part_inputs: set[str] = field(default_factory=set)


def elaborated(component: wiring.Component, module: str) -> tuple[str, dict[str, Guide]]:
    """The netlist in RTLIL, and a guide to each of its modules, each before those inside it."""
    ports = {
        name: (getattr(component, name), PortDirection.Input if member.flow == In else PortDirection.Output)
        for name, member in component.signature.members.items()
    }
    design = Fragment.get(component, None).prepare(ports, hierarchy=(module,))
    guides = {}
    for fragment, place in design.fragments.items():
        if not isinstance(fragment, MemoryInstance):
            guides[".".join(place.name)] = _name_signals(fragment, place)
        elif fragment._write_ports:
            # Amaranth would spell out every bit, which takes gigabytes at a thousand channels.
            fragment._data._init._raw = []
    return _without_ram_contents(rtlil.convert_fragment(design, emit_src=False)[0]), guides


def _name_signals(fragment: Fragment, place: DesignFragmentInfo) -> Guide:
    """A net is called after the first of its signals: so ports come first, and parts' inputs last."""
    component = fragment.origins[0]
    wanted = SignalDict((signal, name) for name, _, signal in _interface(component))
    guide = Guide(component.description, getattr(component, "notes", {}), list(wanted.values()))

    of_parts = {Out: SignalDict(), In: SignalDict()}
    for part, part_name, _ in fragment.subfragments:
        guide.parts[part_name] = []
        for name, flow, signal in _interface(part.origins[0]):
            of_parts[flow][signal] = f"{part_name}_{name}"
            guide.parts[part_name].append(f"{part_name}_{name}")
    guide.part_inputs = set(of_parts[In].values())
    by_age = sorted(place.signal_names, key=lambda signal: signal.duid)
    known = wanted, *of_parts.values()
    own = [(one, one.name.replace("__", "_")) for one in by_age if not any(one in some for some in known)]
    wanted.update([*own, *of_parts[Out].items(), *of_parts[In].items()])

    names, taken = SignalDict(), set(guide.parts)
    for signal, name in wanted.items():
        if signal in place.signal_names:
            names[signal] = f"{name}${len(taken)}" if name in taken else name
            taken.add(names[signal])
    place.signal_names = names
    guide.names = [names[signal] for signal in by_age]
    return guide


def _interface(component: wiring.Component) -> Iterator[tuple[str, wiring.Flow, Signal]]:
    """Each port's name, such as `i0_valid`, with its direction and its signal."""
    if isinstance(component, Memory):
        for read in component.read_ports:
            yield from [("read_address", In, read.addr), ("read_data", Out, Value.cast(read.data))]
            yield "read_enable", In, read.en
        for write in component.write_ports:
            yield from [("write_address", In, write.addr), ("write_data", In, Value.cast(write.data))]
            yield "write_enable", In, write.en
        return
    for path, member, value in component.signature.flatten(component):
        if isinstance(signal := Value.cast(value), Signal):
            yield re.sub(r"_(?=\d)", "", "_".join(map(str, path))), member.flow, signal


def _without_ram_contents(netlist: str) -> str:
    """Amaranth gives every memory initial contents. No core relies on those of one that it writes."""

    def strip(module: str) -> str:
        written = set(re.findall(r"cell \$memwr_v2 \S+\n +parameter \\MEMID (.*)", module))
        return re.sub(
            r"  cell \$meminit_v2 \S+\n +parameter \\MEMID (.*)\n(?:    .*\n)*  end\n",
            lambda cell: "" if cell[1] in written else cell[0],
            module,
        )

    return "\nmodule ".join(map(strip, netlist.split("\nmodule ")))
