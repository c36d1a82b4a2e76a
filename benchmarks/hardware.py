"""Resources and clock rate of cores, beside a lone registered multiplier routed in the same run.

    python benchmarks/hardware.py [CASE ...] [--target ecp5|xc7] [--seed N] [--jobs N]

Every case has 12-bit input, 17-bit data and subbands, and 18-bit coefficients and transform constants, so
that each multiplier is one DSP block.
"""

import argparse
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fbhw
from fbhw.flow.synth import lone_multiplier_mhz
from fbhw.tools.fpga import TARGETS, implement

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
WIDTHS = {"input": 12, "data": 17, "subband": 17, "coefficient": 18, "transform": 18}
BOTH, ANALYSIS = ("analysis", "synthesis"), ("analysis",)


def window_bank(bands):
    """A flattened bank with eight taps a band, so that only the number of bands changes."""
    settings = [f"bank.bands={bands}", f"prototype.order={8 * bands - 1}", "prototype.method=kaiser"]
    return None, settings, ANALYSIS


def folded(example, clocks):
    return example, [f"hardware.clocks_per_sample={clocks}"], ANALYSIS


CASES = {
    "sharp8": ("sharp8", [], BOTH),
    "sharp8-flattened": ("sharp8", ["hardware.architecture=polyphase"], ANALYSIS),
    **{f"sharp8-{clocks}-clocks": folded("sharp8", clocks) for clocks in (2, 4, 8, 64)},
    "audio32": ("audio32", [], BOTH),
    "audio32-256-clocks": folded("audio32", 256),
    **{f"{bands}-bands": window_bank(bands) for bands in (8, 64, 256, 1024)},
}


def cores(case):
    example, settings, sides = CASES[case]
    settings = ["name=bank", *settings, *(f"fixed.{word}_bits={bits}" for word, bits in WIDTHS.items())]
    with tempfile.TemporaryDirectory() as folder:
        spec = fbhw.read_spec(example and EXAMPLES / f"{example}.toml", settings)
        build = fbhw.build(spec, folder, verify=False)
        return [(case, side, build.manifest["cores"][side], build.rtl(side).read_bytes()) for side in sides]


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--target", choices=TARGETS, default="ecp5")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    target = TARGETS[options.target]
    ceiling = lone_multiplier_mhz(target, options.seed)

    def row(core):
        case, side, claims, verilog = core
        used = implement(verilog, claims["module"], target, options.seed)
        for claim in ("multipliers", "memory_bits"):
            assert claims[claim] == getattr(used, claim), f"{case}: the manifest's {claim} is not Yosys's"
        counts = used.dsps, used.luts, used.flip_flops, used.block_rams, claims["latency_cycles"]
        rate = f"{used.fmax_mhz:.0f} ({used.fmax_mhz / ceiling:.0%})" if used.fmax_mhz else "–"
        return " | ".join([case, side, *(f"{count:,}" for count in counts), rate])

    print("| Case | Core | DSPs | LUTs | Flip-flops | Block RAMs | Latency, clocks | MHz |")
    print("| --- | --- |" + " ---: |" * 6)
    if ceiling:
        print(f"| lone multiplier | | 1 | | | | | {ceiling:.0f} |", flush=True)
    with ThreadPoolExecutor(options.jobs) as threads:
        for text in threads.map(row, [core for case in options.cases or CASES for core in cores(case)]):
            print(f"| {text} |", flush=True)


if __name__ == "__main__":
    main()
