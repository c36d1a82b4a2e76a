"""A shift register around a mapped core, so that it needs three pins however many ports it has.

Each bit of the register drives one input of the core, and takes in three of its outputs through an
exclusive or. It is added to the netlist after synthesis, so nothing of the core can be optimised away.
"""

from itertools import count
from typing import Any

from fbhw.errors import InputError
from fbhw.targets.devices import WrapperCells

PINS = ("wrapper_clock", "wrapper_in", "wrapper_out")
_CLOCK_PORTS = ("aclk", "clk")
_PARITY = f"{0x6996:016b}"
_OUTPUTS_PER_LUT = 3

Bit = int | str
"""In Yosys's JSON, a net's number or a constant."""


def wrap(module: dict[str, Any], cells: WrapperCells) -> int:
    """Change a module of Yosys's JSON so that its ports are `PINS`. Returns the length of the register."""
    ports = module["ports"]
    clock_port = next((name for name in _CLOCK_PORTS if name in ports), None)
    if clock_port is None:
        raise InputError(f"the top module has no port named {_CLOCK_PORTS[0]}")
    (clock,) = ports.pop(clock_port)["bits"]

    def nets(direction: str) -> list[int]:
        bits = (bit for port in ports.values() if port["direction"] == direction for bit in port["bits"])
        return list(dict.fromkeys(bit for bit in bits if isinstance(bit, int)))

    def add(kind: str, inputs: dict[str, Bit], output: str, net: int, **parameters: str) -> None:
        module["cells"][f"wrapper_{net}"] = {
            "type": kind,
            "parameters": parameters,
            "attributes": {},
            "port_directions": {**dict.fromkeys(inputs, "input"), output: "output"},
            "connections": {pin: [bit] for pin, bit in {**inputs, output: net}.items()},
        }

    inputs, outputs = nets("input"), nets("output")
    groups = [*(name["bits"] for name in module["netnames"].values())]
    groups += [bits for cell in module["cells"].values() for bits in cell["connections"].values()]
    fresh = count(1 + max(bit for bits in groups for bit in bits if isinstance(bit, int)))
    length = max(len(inputs), -(-len(outputs) // _OUTPUTS_PER_LUT))
    (flip_flop, clock_pin), (lut, lut_output, contents) = cells.flip_flop, cells.lut
    first = last = next(fresh)
    for place in range(length):
        taken: list[Bit] = [*outputs[place::length], "0", "0", "0"]
        mixed, held = next(fresh), inputs[place] if place < len(inputs) else next(fresh)
        sources: dict[str, Bit] = {"I0": taken[0], "I1": taken[1], "I2": taken[2], "I3": last}
        add(lut, sources, lut_output, mixed, **{contents: _PARITY})
        add(flip_flop, {clock_pin: clock, "D": mixed}, "Q", held)
        last = held

    pins = [clock, first, last]
    if cells.pin_buffers:
        pins = [next(fresh) for _ in PINS]
        add(cells.pin_buffers[0], {"I": pins[0]}, "O", clock)
        add(cells.pin_buffers[0], {"I": pins[1]}, "O", first)
        add(cells.pin_buffers[1], {"I": last}, "O", pins[2])
    module["ports"] = {}
    for name, direction, net in zip(PINS, ("input", "input", "output"), pins, strict=True):
        module["ports"][name] = {"direction": direction, "bits": [net]}
        module["netnames"][name] = {"hide_name": 0, "bits": [net], "attributes": {}}
    return length
