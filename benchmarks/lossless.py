"""The widths of lossless banks, and the samples that a round trip changes with and without `fixed.lossless`.

python benchmarks/lossless.py [--samples N]
"""

import argparse
from dataclasses import replace

import numpy as np

import fbhw
from fbhw.plan.model import IntegerModel
from fbhw.realisation.realise import Realisation
from fbhw.spec.tables import SIDES

# Bands, order, delay and input bits.
BANKS = (
    (4, 47, 47, 16),
    (8, 63, 15, 16),
    (16, 127, 127, 16),
    (32, 255, 255, 24),
    (64, 511, 511, 16),
    (64, 383, 255, 24),
)
COLUMNS = ("Bands", "Order", "Delay", "Input bits", "Subband", "Coefficient", "Transform", "Widest word")


def changed(realised: Realisation, samples: int) -> float:
    """The share of the samples."""
    port, late = realised.plans["analysis"].input, realised.quantized.delay_samples
    output = words = np.random.default_rng(0).integers(port.lowest, port.highest, samples, endpoint=True)
    for side in SIDES:
        output = IntegerModel(realised.plans[side]).process(output)
    return float(np.mean(output[late:] != words[: len(output) - late]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=1 << 20)
    samples = parser.parse_args().samples
    print(f"| {' | '.join(COLUMNS)} | Changed | Changed, baseline |\n{'| --- ' * (len(COLUMNS) + 2)}|")
    for bands, order, delay, bits in BANKS:
        bank = {"bands": bands, "delay": delay, "reconstruction": "perfect"}
        spec = fbhw.spec_from_mapping(
            {"bank": bank, "prototype": {"order": order}, "fixed": {"input_bits": bits}}
        )
        design = fbhw.design_bank(spec).design
        exact = fbhw.realise(design, replace(spec, fixed=replace(spec.fixed, lossless=True)))
        widths = exact.fixed.subband_bits, exact.coefficient_bits, exact.transform_bits
        widest = max(word.format.bits for word in exact.words)
        shares = (f"{100 * changed(one, samples):.3g}%" for one in (exact, fbhw.realise(design, spec)))
        print(
            f"| {' | '.join(map(str, (bands, order, delay, bits, *widths, widest, *shares)))} |", flush=True
        )


if __name__ == "__main__":
    main()
