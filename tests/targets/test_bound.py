"""What is said to fit does fit. benchmarks/budgets.py has many more cores, of every family."""

from dataclasses import replace

import pytest
from effort import large
from random_banks import RandomBank

from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.spec import HardwareSpec
from fbhw.targets.bound import upper_bound
from fbhw.targets.devices import device_named
from fbhw.targets.families import FAMILIES, GENERIC
from fbhw.targets.mapping import mapped, table_cost
from fbhw.targets.products import shape_product, uncut
from fbhw.tools.fpga import implement


@pytest.mark.parametrize("target", [name if name == "ice40" else large(name) for name in FAMILIES])
def test_yosys_stays_just_under_the_bound_of_a_pipeline(target):
    plan = RandomBank(4, "direct", mask_order=23, bits=9).plan("analysis", 10, 8)
    hardware = HardwareSpec(clocks_per_sample=3, target=target, max_dsp_blocks=1)
    core = schedule_core(plan, hardware)
    device = replace(device_named(core.family.mapped_as), router=None)
    used = implement(core_verilog(plan, hardware, "top").encode(), "top", device)
    assert (used.dsps, used.block_rams) == (core.bound.dsp_blocks, core.bound.block_rams)
    assert used.luts <= core.bound.luts <= (1.6 if target in ("gowin", "intel") else 1.25) * used.luts


def test_a_table_in_luts_pays_once_for_equal_columns_and_not_for_constant_ones():
    parity = [word.bit_count() % 2 for word in range(16)]
    assert table_cost(GENERIC, [0b1000 | bit * 0b111 for bit in parity], 4, "logic", 0).luts == 1
    assert (
        table_cost(GENERIC, [bit | (n % 3 == 0) << 1 for n, bit in enumerate(parity)], 2, "logic", 0).luts
        == 2
    )


def test_a_table_with_no_order_gets_a_block_only_for_the_columns_that_vary():
    assert table_cost(GENERIC, list(range(512)), 12, None, 0).block_rams == 1
    assert table_cost(GENERIC, [word % 16 for word in range(512)], 12, None, 0).block_rams == 0


@pytest.mark.parametrize(
    ("bits", "blocks", "luts"), [((19, 10), 1, 34), ((19, 19), 1, 117), ((30, 19), 2, 130), ((20, 16), 2, 18)]
)
def test_a_product_that_is_left_to_yosys_costs_what_it_makes_of_it_on_an_ecp5(bits, blocks, luts):
    cost = uncut(GENERIC, shape_product(GENERIC, *bits)).cost
    assert cost.dsp_blocks == blocks and luts <= cost.luts <= 1.2 * luts


def test_a_ram_of_many_distributed_banks_is_bounded_with_its_multiplexer():
    """In a sequencer on an ECP5, Yosys makes 342 LUTs of its cells and 282 of the logic around them."""
    assert upper_bound(GENERIC, mapped(GENERIC, 304, 9, True, "distributed").cost).luts >= 342 + 282
