"""Time and peak memory of `fbhw compare` on a VCD of a million beats, and on one ten times as long.

python benchmarks/capture_scaling.py [BEATS ...]

The capture is of `audio32`'s analysis core in mid-stream, with a clock, gaps and `tlast` and `tuser`.
Its words are the model's. pyvcd's tokenizer, which does no more than read the file, is timed on the shortest.
"""

import json
import sys
import tempfile
from pathlib import Path

from run_scaling import SPEC, measure

LATENCY_BEATS, START_BEAT, BLOCK_BEATS = 96, 4001, 1 << 16
TOKENIZED_BEATS = 100_000
HEADER = """$timescale 1ns $end
$scope module bench $end
$var wire 1 ! clk $end
$var wire {} " s_axis_tdata $end
$var wire 1 # s_axis_tvalid $end
$var wire 1 $ s_axis_tready $end
$var wire {} % m_axis_tdata $end
$var wire 1 & m_axis_tvalid $end
$var wire 1 ' m_axis_tready $end
$var wire 1 ( m_axis_tlast $end
$var wire 5 ) m_axis_tuser $end
$upscope $end
$enddefinitions $end
#0
0!
1#
1$
1&
1'
"""
COMPARE = """
import contextlib, sys, fbhw.cli
with open("result.json", "w") as sys.stdout, contextlib.suppress(SystemExit):
    fbhw.cli.main(["compare", "bank", "analysis", "capture.vcd", "--json"])
sys.stdout = sys.__stdout__
"""
TOKENIZE = "import vcd.reader\nfor _ in vcd.reader.tokenize(open('capture.vcd', 'rb')): pass"


def write_capture(beats: int, wrong_beat: int) -> None:
    """In a process of its own, since a child's peak memory starts from its parent's."""
    import numpy as np

    import fbhw

    plan, rng = fbhw.open_build("bank").plans["analysis"], np.random.default_rng(0)
    model, widths = fbhw.IntegerModel(plan), (plan.input.bus_bits, plan.output.bus_bits)
    waiting, time, last = np.zeros(LATENCY_BEATS, np.int64), 0, START_BEAT + beats
    with Path("capture.vcd").open("w") as file:
        file.write(HEADER.format(*widths))
        for first in range(0, last, BLOCK_BEATS):
            inputs = rng.integers(-16384, 16384, BLOCK_BEATS)
            outputs, waiting = np.split(np.r_[waiting, model.process(inputs)], [BLOCK_BEATS])
            words = (inputs % (1 << widths[0])).tolist(), (outputs % (1 << widths[1])).tolist()
            for beat, taken, given in zip(range(first, last), *words, strict=False):
                if beat < START_BEAT:
                    continue
                band, given = (beat - LATENCY_BEATS) % plan.bands, given ^ (beat - START_BEAT == wrong_beat)
                if beat % 16 == 0:
                    file.write(f"0#\n0&\n#{time + 5}\n0!\n#{time + 10}\n1!\n1#\n1&\n")
                    time += 10
                mark = {0: "0(\n", plan.bands - 1: "1(\n"}.get(band, "")
                file.write(
                    f'b{taken:b} "\nb{given:b} %\nb{band:b} )\n{mark}#{time + 5}\n0!\n#{time + 10}\n1!\n'
                )
                time += 10


def main() -> None:
    print("| Case | Beats | File, MB | CPU s | Peak MB |")
    print("| --- | --: | --: | --: | --: |")
    with tempfile.TemporaryDirectory() as folder:
        measure(folder, "-m", "fbhw", "build", SPEC, "-o", "bank", "--no-verify", "--quiet")
        for beats in map(int, sys.argv[1:] or (100_000, 1_000_000, 10_000_000)):
            # One word near the end is wrong, so that the right answer shows that all of it was read.
            measure(folder, Path(__file__).resolve(), "--write", beats, beats - 1000)
            cases = {"`fbhw compare`": ["-c", COMPARE]}
            if beats <= TOKENIZED_BEATS:
                cases["pyvcd's tokenizer alone"] = ["-c", TOKENIZE]
            for name, arguments in cases.items():
                seconds, megabytes = measure(folder, *arguments)
                size = Path(folder, "capture.vcd").stat().st_size / 1e6
                print(f"| {name} | {beats:,} | {size:.0f} | {seconds:.1f} | {megabytes:.0f} |", flush=True)
            result = json.loads(Path(folder, "result.json").read_text())
            assert (result["mismatches"], result["first_mismatch"]) == (1, beats - 1000), result


if __name__ == "__main__":
    write_capture(*map(int, sys.argv[2:])) if sys.argv[1:2] == ["--write"] else main()
