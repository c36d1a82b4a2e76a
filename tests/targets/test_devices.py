from typing import get_args

import pytest

from fbhw.errors import InputError
from fbhw.targets.devices import DEVICES, TargetName, device_named
from fbhw.targets.families import FAMILIES


def test_every_target_of_a_spec_can_be_synthesised():
    assert FAMILIES.keys() - {"generic"} < DEVICES.keys() == set(get_args(TargetName))


def test_cells_count_by_their_size_and_an_unknown_one_is_kept():
    cells = {"LUT6": 5, "RAM64M": 2, "CARRY4": 9, "FDRE": 7, "RAMB36E1": 1, "RAMB18E1": 1, "URAM288": 3}
    used, unknown = device_named("xc7").library.count(cells)
    assert (used, unknown) == ({"luts": 13, "flip_flops": 7, "block_rams": 3}, {"URAM288": 3})


def test_parts_are_found_in_either_case():
    assert device_named("ice40") is device_named("ice40", "UP5K")


@pytest.mark.parametrize(
    ("target", "part", "message"),
    [
        ("ecp5", "up5k", '"85k", "45k".* a part of target "ice40"'),
        ("ecp5", 85, "device = 85"),
        ("xc7", "a35t", "does not route"),
        (["ecp5"], None, 'one of "ecp5", "ice40"'),
    ],
)
def test_a_wrong_name_is_refused(target, part, message):
    with pytest.raises(InputError, match=message):
        device_named(target, part)
