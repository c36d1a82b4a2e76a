"""Through its DMA adapter, a core with any ports takes a plain array and gives the model's words as one."""

import subprocess

import pytest
from dma_player import check_adapter, in_memory, play
from effort import first
from random_plans import RandomPlan
from streaming import expected, noise
from tools import need

from fbhw.hdl.ports import Outline
from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.rtl_templates.dma import DmaAdapter
from fbhw.sim import verilator
from fbhw.spec import HardwareSpec


def outline(side, bits, hardware, **shape):
    shape = {"bands": 3, "stages": 1, "bits": bits, "coefficient_bits": 4, "most_terms": 1} | shape
    return Outline("any", RandomPlan(**shape).busy_plan(side), HardwareSpec(schedule="pipeline", **hardware))


def written(core, folder):
    adapter = DmaAdapter(core)
    texts = {
        adapter.module: adapter.verilog(),
        core.module: core_verilog(core.plan, core.hardware, core.module),
    }
    for module, text in texts.items():
        (folder / f"{module}.v").write_text(text)
    return [folder / f"{module}.v" for module in texts]


CORES = {
    "three complex words": outline("synthesis", 20, {"samples_per_clock": 3}, parts=(2, 1)),
    "unequal ports": outline(
        "analysis", 12, {"channels": 3, "samples_per_clock": 3}, rows=(1, 2), parts=(2, 2), bands=2
    ),
    "24 bits": outline("analysis", 24, {}),
    "rows in turn": outline("synthesis", 7, {"clocks_per_sample": 2}, rows=(2, 1), parts=(2, 2), bands=2),
    "bytes": outline("synthesis", 5, {"channels": 5, "samples_per_clock": 5}),
    "a frame a beat": outline("synthesis", 16, {"samples_per_clock": 4}, bands=4),
    "wider than any DMA": outline("analysis", 40, {"channels": 3, "samples_per_clock": 9}, parts=(2, 2)),
}


@pytest.mark.parametrize("name", first(3, CORES))
def test_the_models_words_come_back_in_whole_packets_at_the_cores_rate(name, tmp_path):
    core = CORES[name]
    adapter, schedule = DmaAdapter(core), schedule_core(core.plan, core.hardware)
    assert {adapter.source.bus_bits, adapter.result.bus_bits} <= {8 << n for n in range(8)}
    frame_clocks, is_too_wide = core.phases * core.hardware.clocks_per_sample, name == "wider than any DMA"
    assert ("will wait" in adapter.verilog()) == is_too_wide
    latency = schedule.latency_cycles + schedule.reset_cycles
    periods = check_adapter(core, written(core, tmp_path), frame_clocks << is_too_wide, latency, tmp_path)
    assert is_too_wide or periods == {3 * frame_clocks}


def test_a_packet_that_ends_within_a_number_is_told_until_reset(tmp_path):
    core = CORES["24 bits"]
    words = noise(core.plan, 1, 2)
    sent, calm = in_memory(words, core.plan.input), {"gaps": 0, "stalls": 0, "clocks": 60}
    runs = [calm | {"packets": [sent[:-1], sent]}, calm | {"packets": [sent]}]
    wrong, right = play("any_analysis_dma", written(core, tmp_path), runs, 1, tmp_path)
    assert (wrong["length_error"], right["length_error"], len(right["packets"])) == (1, 0, 2)
    assert b"".join(right["packets"]) == in_memory(expected(core.plan, 1, words)[0], core.plan.output)


def test_a_packet_of_no_frames_does_not_compile(tmp_path):
    need("icarus")
    command = ["iverilog", "-Pany_analysis_dma.PACKET_FRAMES=0", *written(CORES["24 bits"], tmp_path)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=600)
    assert done.returncode and "PACKET_FRAMES_must_be_at_least_1" in done.stderr


@pytest.mark.parametrize(("channels", "frames"), [(1, 512), (100, 4), (1000, 1)])
def test_the_default_packet_fits_a_dma_with_lengths_of_14_bits_if_a_frame_does(channels, frames):
    adapter = DmaAdapter(outline("analysis", 24, {"channels": channels}))
    assert (adapter.result.frame_bytes, adapter.packet_frames) == (12 * channels, frames)


@pytest.mark.parametrize("name", first(2, CORES))
def test_it_is_verilog_2005_and_passes_all_of_verilators_lint(name, tmp_path):
    need("verilator")
    lint = [verilator.root() / "bin/verilator", "--lint-only", "-Wall", "--language", "1364-2005"]
    done = subprocess.run(
        [*lint, *written(CORES[name], tmp_path)], capture_output=True, text=True, timeout=600
    )
    assert (done.returncode, done.stderr) == (0, "")
