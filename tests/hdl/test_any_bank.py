"""The pipeline's Verilog equals the integer model, for random banks and for random legal plans.

Each case takes its turn from lists of what matters most, so that a few cases meet every entry. The rest comes
from a seed, since Hypothesis's first few examples of a strategy are much alike.
"""

import random
from typing import get_args

import numpy as np
import pytest
from effort import first, large
from player import play
from random_banks import RandomBank, random_dft_bank
from random_plans import RandomPlan
from streaming import expected, noise

from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.plan.rounding import FLOOR, TIES_TO_EVEN, TIES_UP
from fbhw.spec import HardwareSpec
from fbhw.spec.tables import SIDES, Target

LARGEST_LUTS = 4000  # to keep Amaranth and Icarus quick


def check_verilog(plan, hardware, folder):
    words = noise(plan, hardware.channels)
    (folder / "top.v").write_text(core_verilog(plan, hardware, "top"))
    got, overflow = play(schedule_core(plan, hardware), words, ["top.v"], folder)
    answer, saturates = expected(plan, hardware.channels, words)
    np.testing.assert_array_equal(got, answer)
    assert overflow == saturates


def cases(count):
    return [*range(count), *(pytest.param(case, marks=pytest.mark.large) for case in range(count, 30))]


def turn(case, *choices):
    return choices[case % len(choices)]


def small_core(case, draw_plan):
    """The first core of this case that is small enough, or else the smallest of several."""
    rng, cores = random.Random(case), []
    for _ in range(8):
        plan, channels = draw_plan(rng), rng.choice([1, 1, 2, 3, 4])
        clocks, lanes = turn(case, 1, 1, rng.choice([2, 3]), 1, rng.choice([5, 8, 20])), 1
        if turn(case, False, True, False, True, False):
            lanes = rng.choice([n for n in range(2, 17) if plan.bands * channels % n == 0])
        hardware = HardwareSpec(
            clocks_per_sample=clocks,
            channels=channels,
            samples_per_clock=lanes,
            schedule="pipeline",
            target=turn(case, *get_args(Target)),
        )
        cores.append((schedule_core(plan, hardware).cost.luts, plan, hardware))
        if cores[-1][0] <= LARGEST_LUTS:
            break
    return min(cores, key=lambda core: core[0])[1:]


@pytest.mark.parametrize("case", cases(5))
def test_each_channel_of_the_verilog_equals_the_integer_model(case, tmp_path):
    bands = turn(case, 8, 2, 3, 4, 16, 5, 4, 32, 6, 7, 12)
    structure = turn(case, "frm", "frm-nonlinear", "direct", "ifir")
    linear, direct = structure != "frm-nonlinear", structure == "direct"

    def draw_plan(rng):
        masks = {"frm": rng.randint(1, 2), "frm-nonlinear": 2}.get(structure, 1)
        base_order = rng.choice([2, 4, 6]) if (structure, masks) == ("frm", 2) else rng.randint(1, 7)
        bank = RandomBank(
            bands=bands,
            structure=structure,
            masks=masks,
            interpolation=1 if direct else rng.choice([rng.randint(1, 3 * bands), rng.randint(1, 3) * bands]),
            base_order=0 if direct else base_order,
            mask_order=rng.randint(1, (6 if direct else 3) * bands),
            lateness=rng.randint(-1, 0) if linear else 0,
            modulation=rng.choice(["standard", "mpeg"]) if linear else "standard",
            symmetric=rng.random() < 0.7,
            bits=rng.choice([10, 3, 18]),
            exponent_spread=rng.choice([0, 3]),
            seed=rng.randrange(1000),
            transform=rng.choice([None, None, "matrix"]) if bands.bit_count() > 1 else None,
        )
        data_bits = turn(case, 17, 64, 8, 12, 24, 4, 41, 12, 8)
        return bank.plan(SIDES[case // 4 % 2], data_bits, turn(case, 18, 48, 12, 5, 18, 2))

    check_verilog(*small_core(case, draw_plan), tmp_path)


@pytest.mark.parametrize("case", first(8, range(84)))
def test_so_does_that_of_a_dft_bank_on_either_back_end(case, tmp_path):
    """The bench leaves gaps in the input, and stalls the output."""
    rng, bands = random.Random(case), turn(case, 4, 3, 8, 6, 2, 5, 12, 9, 16, 10, 7)
    rows, channels = 2 if bands % 2 == 0 and case % 3 else 1, rng.choice([1, 1, 2, 3])
    plans = [
        random_dft_bank(rng, bands, rows).plan(SIDES[case // 2 % 2], turn(case, 12, 19, 8)) for _ in range(4)
    ]
    plan = min(
        plans[: 2 if case > 11 else 4], key=lambda one: sum(len(step.stage.reads) for step in one.steps)
    )
    lanes = [count for count in range(1, 5) if bands // rows * channels % count == 0]
    rate = turn(
        case // 2,
        {"schedule": "pipeline"},
        {"schedule": "sequencer", "clocks_per_sample": 400},
        {"schedule": "pipeline", "clocks_per_sample": rng.choice([2, 3, 7])},
        {"schedule": "pipeline", "samples_per_clock": rng.choice(lanes[1:] or lanes)},
        {"schedule": "pipeline", "samples_per_clock": rng.choice(lanes)},
    )
    check_verilog(
        plan, HardwareSpec(channels=channels, target=turn(case, *get_args(Target)), **rate), tmp_path
    )


@pytest.mark.parametrize("case", cases(5))
def test_so_does_that_of_any_legal_plan(case, tmp_path):
    def draw_plan(rng):
        source = RandomPlan(
            bands=rng.choice([2, 3, 4, 6, 8]),
            stages=rng.randint(1, 3),
            bits=turn(case, 12, 4, 64, 20, 40, 26),
            coefficient_bits=turn(case, 48, 3, 14, 8, 21),
            parts=turn(case, (1, 4), (1, 2), (2, 1), (1, 1), (1, 1), (4, 1), (1, 1)),
            rounding=turn(case, TIES_TO_EVEN, TIES_TO_EVEN, TIES_UP, TIES_TO_EVEN, FLOOR),
            seed=rng.randrange(10**6),
        )
        return source.plan(rng.choice(SIDES))

    check_verilog(*small_core(case, draw_plan), tmp_path)


@pytest.mark.parametrize(
    ("side", "rows", "keys"),
    [("analysis", (1, 2), {"channels": 2}), ("synthesis", (2, 1), {"clocks_per_sample": 3})],
)
def test_so_does_that_of_two_words_on_one_port_for_each_on_the_other(side, rows, keys, tmp_path):
    check_verilog(
        RandomPlan(rows=rows, seed=7).plan(side), HardwareSpec(schedule="pipeline", **keys), tmp_path
    )


@pytest.mark.parametrize(
    ("bank", "side", "clocks"),
    [
        large(RandomBank(128, "direct", mask_order=300), "synthesis", 3),
        (RandomBank(128, "ifir", interpolation=128, base_order=3, mask_order=200), "analysis", 1),
    ],
)
def test_so_does_that_of_many_bands(bank, side, clocks, tmp_path):
    check_verilog(bank.plan(side, 17, 18), HardwareSpec(clocks_per_sample=clocks), tmp_path)
