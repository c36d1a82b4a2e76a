"""A core behind its DMA adapter, between a third party's AXI4-Stream models."""

import json
import sys
from itertools import pairwise
from pathlib import Path

import numpy as np
from cocotb_tools.runner import get_runner
from streaming import expected, noise
from tools import need

from fbhw.rtl_templates.dma import DmaAdapter

BENCH = Path(__file__).with_name("rtl_templates")


def in_memory(numbers, word):
    """As an array of the smallest C integers that hold the word."""
    size = next(size for size in (1, 2, 4, 8) if 8 * size >= word.bits)
    return np.asarray(numbers).astype(f"<i{size}").tobytes()


def play(top, sources, runs, packet_frames, folder):
    """A run starts with a reset. It has `packets`, the shares of `gaps` and `stalls`, and its `clocks`."""
    need("icarus")
    job = [run | {"packets": [packet.hex() for packet in run["packets"]]} for run in runs]
    (folder / "job.json").write_text(json.dumps(job))
    runner = get_runner("icarus")
    runner.build(
        sources=sources, hdl_toplevel=top, parameters={"PACKET_FRAMES": packet_frames}, build_dir=folder
    )
    sys.path.append(str(BENCH))
    try:
        runner.test("dma_bench", top, build_dir=folder, extra_env={"COCOTB_REWRITE_ASSERTION_FILES": ""})
    finally:
        sys.path.remove(str(BENCH))
    got = json.loads((folder / "got.json").read_text())
    return [run | {"packets": list(map(bytes.fromhex, run["packets"]))} for run in got]


def check_adapter(core, sources, frame_clocks, latency, folder, packet_frames=3, packets=4):
    """The model's words come back in whole packets, after a reset in mid-stream, stalled and at full rate.

    Returns the clocks between the ends of the packets at full rate.
    """
    adapter, rng, plan = DmaAdapter(core), np.random.default_rng(0), core.plan
    words = noise(plan, core.channels, packet_frames * packets)
    answer, saturates = expected(plan, core.channels, words)
    sent, wanted = in_memory(words, plan.input), in_memory(answer, plan.output)
    # Packets in end anywhere that is allowed, and so often in mid-beat and mid-frame.
    unit = adapter.source.unit_bytes
    cuts = [0, *unit * np.unique(rng.integers(1, len(sent) // unit, 5)), len(sent)]
    pieces = [sent[start:end] for start, end in pairwise(cuts)]
    # The latency ends at the first beat of the last frame, which then takes a frame's time to come out.
    clocks = (packet_frames * packets + 1) * frame_clocks + latency + 20
    runs = [
        {"packets": pieces, "gaps": 0.1, "stalls": 0.9, "clocks": clocks // 2},
        {"packets": pieces, "gaps": 0.3, "stalls": 0.5, "clocks": 3 * clocks + 60},
        {"packets": [sent], "gaps": 0, "stalls": 0, "clocks": clocks},
    ]
    _, stalled, free = play(adapter.module, sources, runs, packet_frames, folder)
    size = len(wanted) // packets
    for run in stalled, free:
        assert run["packets"] == [wanted[start : start + size] for start in range(0, len(wanted), size)]
        assert (run["length_error"], run["overflow"]) == (0, saturates)
    return set(np.diff(free["ends"]))
