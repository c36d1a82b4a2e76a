"""The gain block's Verilog gives the words of `fbhw run --gains`, whatever its ports and its traffic."""

import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from effort import examples
from hypothesis import example, given, settings
from hypothesis import strategies as st
from random_plans import RandomPlan
from tools import need

from fbhw.formats.gains import GAIN, saturated_products
from fbhw.hdl.ports import Outline
from fbhw.plan.format import Format
from fbhw.rtl_templates.gain_block import GainBlock
from fbhw.sim import verilator
from fbhw.spec import HardwareSpec
from fbhw.targets.budget import Budget
from fbhw.targets.families import FAMILIES

UNITY = 1 << GAIN.fraction_bits


def block_of(bands, channels, lanes, parts, bits, target="generic", clocks=1, most_blocks=None):
    plan = RandomPlan(bands, 1, parts=(1, parts)).plan("analysis")
    plan = replace(plan, steps=(replace(plan.steps[0], output=Format(bits, bits - 1), saturates=True),))
    hardware = HardwareSpec("auto", clocks, channels=channels, samples_per_clock=lanes, target=target)
    return GainBlock(Outline("any", plan, hardware), Budget(most_blocks))


@st.composite
def shapes(draw):
    bands, channels = draw(st.sampled_from([2, 3, 4, 6, 8, 12])), draw(st.sampled_from([1, 1, 2, 3, 4, 6]))
    lanes = draw(st.sampled_from([n for n in range(1, 25) if bands * channels % n == 0]))
    parts, bits = draw(st.integers(1, 2)), draw(st.sampled_from([2, 8, 13, 24, 33, 64]))
    clocks = draw(st.sampled_from([1, 2, 19, 38])) if lanes == 1 else 1
    target, most_blocks = draw(st.sampled_from(list(FAMILIES))), draw(st.sampled_from([None, 0, 2]))
    return bands, channels, lanes, parts, bits, target, clocks, most_blocks if lanes < 5 else None


def packed(numbers, widths):
    """The first highest."""
    total = 0
    for number, bits in zip(numbers, widths, strict=True):
        total = total << bits | int(number) % (1 << bits)
    return total


def play(block, fields, script):
    """The clocks of the beats taken, the rows of (clock, tdata, tlast, tuser, tid, overflow), and overflow.

    `fields` are beats × fields, and a row of `script` is aresetn, tvalid, tready, write, band and gain.
    """
    need("icarus")
    core, stream = block.analysis, block.stream
    sizes = {
        "BAND_BITS": core.band_bits,
        "CHANNEL_BITS": core.channel_bits or 1,
        "DATA_BITS": stream.bus_bits,
    }
    data = [packed(beat[::-1], [stream.word.bus_bits] * stream.fields) for beat in fields]
    beats = zip(*core.output.marks(len(fields)).values(), data, strict=True)
    lines = {
        "beats.hex": [packed(beat, [1, *sizes.values()]) for beat in beats],
        "script.hex": [packed(row, [1, 1, 1, 1, core.band_bits, GAIN.bits]) for row in script],
    }
    sizes |= {"CLOCKS": len(script), "BEATS": len(fields)}
    with tempfile.TemporaryDirectory() as folder:
        for name, numbers in lines.items():
            Path(folder, name).write_text("".join(f"{number:x}\n" for number in numbers))
        Path(folder, "gains.v").write_text(block.verilog())
        options = ["-g2012", *(f"-Pbench.{name}={size}" for name, size in sizes.items())]
        bench = Path(__file__).with_name("gain_bench.sv")
        subprocess.run(["iverilog", *options, bench, "gains.v"], cwd=folder, check=True, timeout=600)
        output = subprocess.check_output(["vvp", "a.out"], cwd=folder, text=True, timeout=600)
    rows = [line.split() for line in output.splitlines()]
    assert not [row for row in rows if row[0] == "ready"]
    taken, out, end = (
        [list(map(int, row[1:])) for row in rows if row[0] == kind] for kind in ("in", "out", "end")
    )
    return np.ravel(taken), out, end[0][0]


def idle_script(clocks):
    script = np.zeros((clocks, 6), np.int64)
    script[1:, :3] = 1
    return script


@settings(max_examples=examples(20))
@given(shapes())
@example((8, 1, 8, 2, 13))  # a beat is a frame
@example((12, 2, 12, 1, 16))  # six bands a beat, which is no power of two
@example((4, 6, 4, 2, 20))  # the band changes within a beat, at a lane that moves
@example((8, 3, 8, 1, 9))
@example((4, 1, 1, 2, 20, "ice40", 2))  # the parts share a block and its rows
@example((4, 2, 1, 2, 40, "ice40", 3))  # several blocks
@example((3, 1, 1, 2, 21, "ecp5", 37, 0))  # rows alone
@example((3, 2, 1, 2, 16, "ecp5", 38, 0))  # a bit a clock
@example((4, 1, 1, 1, 2, "generic", 19, 0))
def test_every_word_under_gaps_backpressure_and_gains_that_change(shape):
    block, rng = block_of(*shape), np.random.default_rng(shape[:5])
    core, word, bands = block.analysis, block.stream.word, shape[0]
    size = (200, block.stream.fields)
    words = rng.integers(word.lowest, word.highest, size, endpoint=True)
    words = np.where(rng.random(size) < 0.1, word.lowest, words) >> rng.integers(word.bits, size=size) // 2
    padding = rng.integers(128, size=size).astype(object) << word.bits

    pace = block.clocks_per_beat
    calm, clocks = 50 * pace + block.latency_cycles + 5, 900 * pace
    script = idle_script(clocks)
    script[calm:, 1:4] = rng.random((clocks - calm, 3)) < [0.8, 0.6 / pace, 0.3]
    script[:, 4] = rng.integers(1 << core.band_bits, size=clocks)
    # Halves and quarters make ties.
    special = rng.choice(
        [GAIN.lowest, GAIN.highest, 0, -UNITY, UNITY // 2, -3 * UNITY // 2, UNITY // 4], clocks
    )
    script[:, 5] = np.where(rng.random(clocks) < 0.5, special, rng.integers(-2 * UNITY, 2 * UNITY, clocks))
    taken, out, overflow = play(block, words.astype(object) ^ padding, script)

    gains = np.full((len(script), 1 << core.band_bits), UNITY)
    for clock in np.flatnonzero(script[:, 3]):
        gains[clock + 1 :, script[clock, 4]] = script[clock, 5]
    band = (np.arange(words.size) // (block.stream.parts * core.channels) % bands).reshape(size)
    expected, saturations = saturated_products(words.ravel(), gains[taken[:, None], band].ravel(), word)
    data = [packed(beat[::-1], [word.bus_bits] * size[1]) for beat in expected.reshape(size)]
    assert [row[1:5] for row in out] == [
        list(row) for row in zip(data, *core.output.marks(200).values(), strict=True)
    ]
    assert overflow == (saturations > 0)
    # Before the gaps begin: full rate, and unity gains.
    assert set(np.diff(taken[:50])) == {pace} and pace <= core.hardware.clocks_per_sample
    assert [(row[0], row[5]) for row in out[:50]] == [(one + block.latency_cycles, 0) for one in taken[:50]]
    assert not block.spare.exceeded(block.cost)


def test_a_product_that_fits_one_block_takes_four_clocks_at_a_beat_a_clock():
    block = block_of(8, 1, 1, 2, 18)
    assert (block.latency_cycles, block.clocks_per_beat, block.cost.multipliers) == (4, 1, 2)
    assert block_of(8, 1, 1, 2, 18, clocks=2).cost.multipliers == 1


def test_the_gains_leave_block_ram_where_none_is_spare():
    block = block_of(256, 1, 1, 1, 16, "ecp5")
    without = replace(block, spare=Budget(block_rams=0))
    assert (block.cost.block_rams, without.cost.block_rams) == (1, 0)
    assert '"block_ram"' in block.verilog() and '"distributed"' in without.verilog()


def test_a_reset_drops_the_beats_on_their_way_and_overflow_but_keeps_the_gains():
    block, script = block_of(2, 1, 1, 1, 8), idle_script(60)
    words = np.r_[np.full(5, 100), np.arange(15)]
    script[:3, 1], script[:20, 2], script[20, 0] = 0, 0, 0
    script[1:3, 3:] = [[1, 0, 2 * UNITY], [1, 1, -3 * UNITY]]
    assert play(block, words[:, None], script[:20])[2] == 1
    taken, out, overflow = play(block, words[:, None], script)
    assert (taken < 20).sum() == 5 and overflow == 0
    assert [row[1] for row in out] == (
        saturated_products(words, [2 * UNITY, -3 * UNITY], Format(8, 7))[0][5:] % 256
    ).tolist()


@pytest.mark.parametrize(
    "shape",
    [
        (2, 1, 1, 1, 2),
        (8, 1, 8, 2, 16),
        (12, 2, 12, 1, 64),
        (4, 6, 4, 2, 20),
        (3, 1, 3, 1, 9),
        (4096, 2, 2, 1, 24),
        (4, 1, 1, 2, 20, "ice40", 2),
        (4, 1, 1, 2, 20, "xc7", 38, 0),
    ],
)
def test_it_is_verilog_2005_and_passes_all_of_verilators_lint(shape, tmp_path):
    need("verilator")
    (tmp_path / "any_gains.v").write_text(block_of(*shape).verilog())
    lint = [
        verilator.root() / "bin/verilator",
        "--lint-only",
        "-Wall",
        "--language",
        "1364-2005",
        "any_gains.v",
    ]
    done = subprocess.run(lint, cwd=tmp_path, capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stderr) == (0, "")
