"""A cocotb bench, with cocotbext-axi's stream models for a DMA. It plays job.json, and writes got.json."""

import json
import random
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb.utils import get_sim_steps
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource


def pauses(share, rng):
    """In bursts, so that queues both fill and run dry."""
    while True:
        yield from [rng.random() < share] * rng.choice([1, 1, 2, 9])


@cocotb.test()
async def play(dut):
    job, rng, got = json.loads(Path("job.json").read_text()), random.Random(1), []
    Clock(dut.aclk, 10, "ns").start(start_high=False)
    dut.aresetn.value = 0
    source, sink = (
        model(AxiStreamBus.from_prefix(dut, bus), dut.aclk, dut.aresetn, reset_active_level=False)
        for model, bus in ((AxiStreamSource, "s_axis"), (AxiStreamSink, "m_axis"))
    )
    source.log.disabled = sink.log.disabled = True
    for run in job:
        dut.aresetn.value = 0
        await ClockCycles(dut.aclk, 2)
        source.clear(), sink.clear()
        dut.aresetn.value = 1
        source.set_pause_generator(pauses(run["gaps"], rng))
        sink.set_pause_generator(pauses(run["stalls"], rng))
        for packet in run["packets"]:
            source.send_nowait(bytes.fromhex(packet))
        await ClockCycles(dut.aclk, run["clocks"])
        frames = [sink.recv_nowait() for _ in range(sink.count())]
        got.append(
            {
                "packets": [bytes(frame.tdata).hex() for frame in frames],
                "ends": [frame.sim_time_end // get_sim_steps(10, "ns") for frame in frames],
                "length_error": int(dut.length_error.value),
                "overflow": int(dut.overflow.value),
            }
        )
    Path("got.json").write_text(json.dumps(got))
