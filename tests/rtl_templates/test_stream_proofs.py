"""Every template that has logic or wiring of its own is held to the cores' bounded proofs."""

import math
from dataclasses import replace

import numpy as np
import pytest
from builds import small_build
from effort import first, large
from random_plans import RandomPlan
from stream_proofs import CONTROL, Claim, by_frames, on_bus
from streaming import packed

from fbhw.formats.gains import GAIN, saturated_products
from fbhw.hdl.ports import Outline
from fbhw.plan.format import Format
from fbhw.plan.model import IntegerModel
from fbhw.rtl_templates import wiring
from fbhw.rtl_templates.dma import DmaAdapter
from fbhw.rtl_templates.gain_block import GainBlock
from fbhw.spec import HardwareSpec
from fbhw.targets.budget import Budget

EVERYTHING = (*CONTROL, "right_word")
GAINS = [1 << GAIN.fraction_bits, -3 << GAIN.fraction_bits - 2]
# Band 1 gets its gain in the first reset.
GAIN_PORTS = {
    "gain_write": "!started",
    "gain_band": 1,
    "gain_word": f"{GAIN.bits}'d{GAINS[1] % (1 << GAIN.bits)}",
}


def port_shape(side, bands, bits, parts=(1, 1), **hardware):
    """A core of which only the ports matter, and they have words of so many bits."""
    plan, word = RandomPlan(bands, 1, bits=bits, parts=parts).plan(side), Format(bits, bits - 1)
    plan = replace(plan, steps=(replace(plan.steps[0], output=word, saturates=True),))
    return Outline("any", plan, HardwareSpec(**hardware))


def numbers(bus, frames):
    size = frames * bus.frame_fields
    return np.random.default_rng(1).integers(bus.word.lowest, bus.word.highest, size, endpoint=True)


def gain_claim(parts=1, clocks=1, most_blocks=None):
    block = GainBlock(port_shape("analysis", 2, 5, (1, parts), clocks_per_sample=clocks), Budget(most_blocks))
    bus, words = block.stream, numbers(block.stream, 10)
    scaled, _ = saturated_products(words, np.repeat(GAINS, parts), bus.word)
    streams, latency = (
        (on_bus(bus, words), on_bus(bus, scaled)),
        block.latency_cycles + block.clocks_per_beat - 1,
    )
    return Claim(block.module, block.ports, *streams, range(1, 21), latency, GAIN_PORTS), block.verilog()


@pytest.mark.parametrize(
    ("keys", "clocks"),
    [({}, 13), large({"parts": 2, "clocks": 2}, 22), large({"clocks": 19, "most_blocks": 0}, 110)],
    ids=["a beat a clock", "parts in turn", "a bit a clock"],
)
def test_the_gain_block(keys, clocks, tmp_path):
    claim, verilog = gain_claim(**keys)
    assert claim.violation(verilog, dict.fromkeys(EVERYTHING, clocks), tmp_path) is None


def test_a_gain_block_that_is_ready_in_reset_is_found_out(tmp_path):
    claim, verilog = gain_claim()
    damaged = verilog.replace("= running && advance", "= advance")
    assert claim.violation(damaged, {"idle_in_reset": 5}, tmp_path) == ("idle_in_reset", 1)


def on_dma(stream, packets):
    """Packets of numbers as the beats of a DMA, and how many numbers have passed after each beat."""
    beats, ends = {"tdata": [], "tkeep": [], "tlast": []}, [0]
    for packet in packets:
        for start in range(0, len(packet), stream.numbers):
            held = packet[start : start + stream.numbers]
            beats["tdata"] += packed(held, len(held), stream.number_bits)
            beats["tkeep"].append((1 << len(held) * stream.number_bits // 8) - 1)
            beats["tlast"].append(start + len(held) == len(packet))
            ends.append(ends[-1] + len(held))
    return beats, np.array(ends[1:])


LANES = pytest.mark.parametrize("lanes", first(2, [3, 1, 6]))


@LANES
def test_the_block_from_a_dma(lanes, tmp_path):
    adapter = DmaAdapter(port_shape("synthesis", 6, 5, samples_per_clock=lanes))
    bus, unit = adapter.core.input, adapter.source.unit_numbers
    words = numbers(bus, 3 * lanes)
    taken, ends = on_dma(adapter.source, np.split(words, unit * np.array([5, 6, 13])))
    needs = np.searchsorted(ends, np.arange(lanes, len(words) + 1, lanes)) + 1
    claim = Claim("any_synthesis_from_dma", adapter.from_pins, taken, on_bus(bus, words), needs, 1)
    assert claim.violation(adapter.verilog(), dict.fromkeys(EVERYTHING, 13), tmp_path) is None


@LANES
def test_the_block_to_a_dma(lanes, tmp_path):
    adapter = DmaAdapter(port_shape("analysis", 6, 5, samples_per_clock=lanes))
    bus = adapter.core.output
    words = numbers(bus, 3 * lanes)
    given, ends = on_dma(adapter.result, np.split(words, lanes))
    needs = [math.ceil(end / lanes) for end in ends]
    claim = Claim("any_analysis_to_dma", adapter.to_pins, on_bus(bus, words), given, needs, 1)
    assert claim.violation(with_packets_of(3, adapter), dict.fromkeys(EVERYTHING, 13), tmp_path) is None


def with_packets_of(frames, adapter):
    return adapter.verilog().replace(f"PACKET_FRAMES = {adapter.packet_frames}", f"PACKET_FRAMES = {frames}")


@pytest.fixture(scope="module")
def tiny():
    """A build, its cores, and their Verilog."""
    widths = {"input_bits": 4, "coefficient_bits": 4, "transform_bits": 4, "data_bits": 6, "subband_bits": 6}
    build = small_build(bands=2, order=7, **widths)
    cores = [Outline(build.name, plan, HardwareSpec()) for plan in build.plans.values()]
    return build, cores, "".join(build.rtl(core.side).read_text() for core in cores)


@pytest.mark.parametrize("design", first(0, ["example", "equaliser", "analysis_dma", "synthesis_dma"]))
def test_each_whole_design(design, tiny, tmp_path):
    build, (analysis, synthesis), verilog = tiny
    chain = [core for core in (analysis, synthesis) if design.startswith(core.side)] or [analysis, synthesis]
    block, tied = GainBlock(analysis), GAIN_PORTS if design == "equaliser" else {}
    answer = words = numbers(chain[0].input, 40)
    for core in chain:
        answer = IntegerModel(core.plan).process(answer)
        if tied and core is analysis:
            answer, _ = saturated_products(answer, GAINS, core.output.word)
    taken, given = on_bus(chain[0].input, words), on_bus(chain[-1].output, answer)
    # Each core gathers a frame, and each block of the adapter takes a clock.
    latency = (
        sum(build.core(core.side).latency_cycles for core in chain) + 2 + block.latency_cycles * bool(tied)
    )
    if len(chain) == 1:
        pins, verilog = (adapter := DmaAdapter(chain[0])).pins, verilog + with_packets_of(3, adapter)
        taken, given = (
            on_dma(adapter.source, [words])[0],
            on_dma(adapter.result, np.split(answer[:78], 13))[0],
        )
    else:
        pins = (wiring.equaliser(block, synthesis) if tied else wiring.in_turn(chain)).outer_ports
        verilog += "".join(
            (build.folder / f"templates/small_{name}.v").read_text() for name in (design, "gains")
        )
    needs = by_frames(chain[0].input, chain[-1].output, len(given["tdata"]))
    claim = Claim(f"small_{design}", pins, taken, given, needs, latency, tied)
    # A round trip gives zeros until its delay has passed.
    silence = build.manifest["delay_samples"] * (len(chain) - 1)
    depths = dict.fromkeys(CONTROL, latency + 10) | {"right_word": latency + (silence + 2 if silence else 6)}
    if tied:  # Three blocks in a row cost far more to follow. Each has a deeper proof of its own.
        depths = dict.fromkeys(CONTROL, latency + 3)
    assert claim.violation(verilog, depths, tmp_path) is None
