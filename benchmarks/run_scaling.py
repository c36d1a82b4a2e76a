"""Time and peak memory of `fbhw run` as its input grows tenfold, beside loading the whole input.

python benchmarks/run_scaling.py [npy] [wav] [csv]
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

SAMPLES = {"npy": 2_000_000, "wav": 2_000_000, "csv": 200_000}
SPEC = Path(__file__).resolve().parents[1] / "examples" / "audio32.toml"

# A child's peak memory starts from its parent's, so this process holds no samples itself.
MAKE_INPUT = """
import sys, numpy, soundfile
file, words = sys.argv[1], numpy.random.default_rng(0).integers(-16384, 16384, int(sys.argv[2]), numpy.int16)
if file.endswith("wav"):
    soundfile.write(file, words, 48000)
else:
    numpy.save(file, words) if file.endswith("npy") else numpy.savetxt(file, words, "%d")
"""
IN_MEMORY = """
import numpy, fbhw
numpy.save("out.npy", fbhw.run_array("bank", "roundtrip", numpy.load("in.npy"))[0])
"""


def measure(folder: str, *arguments: object) -> tuple[float, float]:
    """The CPU seconds and the peak MB of one run of Python."""
    process = subprocess.Popen([sys.executable, *map(str, arguments)], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {arguments}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    print("| Case | Samples | CPU s | MB | CPU s, 10 × samples | MB, 10 × samples |")
    print("| --- | --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        measure(folder, "-m", "fbhw", "build", SPEC, "-o", "bank", "--no-verify", "--quiet")
        for kind in sys.argv[1:] or SAMPLES:
            cases = {f"`fbhw run`, {kind}": f"-m fbhw run bank roundtrip in.{kind} out.{kind} -q".split()}
            if kind == "npy":
                cases["`run_array`, all in memory"] = ["-c", IN_MEMORY]
            for name, arguments in cases.items():
                cells = []
                for count in (SAMPLES[kind], 10 * SAMPLES[kind]):
                    measure(folder, "-c", MAKE_INPUT, f"in.{kind}", count)
                    seconds, megabytes = measure(folder, *arguments)
                    cells += [f"{seconds:.1f}", f"{megabytes:.0f}"]
                print(f"| {name} | {SAMPLES[kind]:,} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
