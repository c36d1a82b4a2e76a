import pytest

from fbhw.targets.devices import DEVICES
from fbhw.tools.wrapper import PINS, wrap


@pytest.mark.parametrize("target", ["ice40", "gowin"])
@pytest.mark.parametrize(("input_bits", "output_bits"), [(20, 25), (3, 40), (1, 1)])
def test_each_input_has_its_own_flip_flop_and_each_output_reaches_the_pin(target, input_bits, output_bits):
    inputs, outputs = list(range(3, 3 + input_bits)), list(range(100, 100 + output_bits))
    ports = {
        "aclk": {"direction": "input", "bits": [2]},
        "data": {"direction": "input", "bits": inputs},
        "result": {"direction": "output", "bits": [*outputs, outputs[-1], "0"]},
    }
    module = {"ports": ports, "cells": {}, "netnames": {name: dict(port) for name, port in ports.items()}}
    cells = DEVICES[target][0].router.wrapper
    length = wrap(module, cells)

    def nets(cell, direction):
        return [
            bits[0] for pin, bits in cell["connections"].items() if cell["port_directions"][pin] == direction
        ]

    drivers = {nets(cell, "output")[0]: cell for cell in module["cells"].values()}
    assert len(drivers) == len(module["cells"]) and not drivers.keys() & set(outputs)
    assert all(drivers[net]["type"] == cells.flip_flop[0] for net in inputs)
    assert sum(cell["type"] == cells.flip_flop[0] for cell in drivers.values()) == length
    assert tuple(module["ports"]) == PINS
    clock, source, result = (module["ports"][pin]["bits"][0] for pin in PINS)
    reached, left = set(), [result]
    while left:
        reached.add(net := left.pop())
        left += set(nets(drivers[net], "input")) - reached if net in drivers else []
    # With a sign bit taken twice, the two could cancel.
    assert sum(nets(cell, "input").count(outputs[-1]) for cell in drivers.values()) == 1
    assert {clock, source, *inputs, *outputs} <= reached
