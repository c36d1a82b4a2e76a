"""The cocotb test, which runs inside the simulator: it feeds a script to `harness.v` and stores what happens.

It judges nothing. The checks run outside, on the whole trace, so that a simulator which dies or runs no test
cannot be taken for one which passed.
"""

from pathlib import Path
from typing import Any

import cocotb
from cocotb.triggers import Timer

from fbhw.sim.files import CHUNK_BYTES, COMPLETE, PROGRESS, SCRIPT, TRACE


@cocotb.test()
async def play(harness: Any) -> None:
    burst_bytes = len(harness.commands) // 8
    with (
        Path(SCRIPT).open("rb") as script,
        Path(TRACE).open("wb") as trace,
        Path(PROGRESS).open("wb", buffering=0) as progress,
    ):
        exchanges = 0
        await Timer(1, "step")
        while True:
            await harness.request.value_change
            if logged := int(harness.logged.value):
                events = int(str(harness.events.value), 2).to_bytes(burst_bytes, "little")
                trace.write(events[: logged * CHUNK_BYTES])
            if harness.finished.value:
                break
            if int(harness.played.value) * CHUNK_BYTES == burst_bytes:
                # A command of all ones ends the script.
                harness.commands.value = int.from_bytes(
                    script.read(burst_bytes).ljust(burst_bytes, b"\xff"), "little"
                )
            exchanges += 1
            harness.answer.value = exchanges % 2
            progress.seek(0)
            progress.write(b"%d %d\n" % (script.tell(), exchanges))
    Path(COMPLETE).touch()
