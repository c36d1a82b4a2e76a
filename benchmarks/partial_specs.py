"""The round trip of banks whose spec gives only the bands and an order, before and after quantising.

    python benchmarks/partial_specs.py [BANDS,ORDER ...]

The exit status is 1 if a round trip's SNR is not over 40 dB, or a default limit is missed.
"""

import sys

from fbhw.evaluation.designed import designed
from fbhw.spec import spec_from_mapping

LEAST_SNR_DB = 40
SMALL = [
    (bands, order)
    for bands in (2, 3, 4, 5, 7, 8, 12, 17, 32, 33)
    for order in (4 * bands - 1, 4 * bands, 5 * bands, 6 * bands + 1, 8 * bands - 1)
]
LARGE = [(64, 255), (100, 400), (128, 511), (128, 512), (128, 767), (255, 1020), (256, 1023)]
LARGEST = [(480, 1919), (480, 1920), (512, 2047), (512, 2048), (512, 3071)]


def passes(bands: int, order: int) -> bool:
    spec = spec_from_mapping({"bank": {"bands": bands}, "prototype": {"order": order}})
    bank = designed(spec)
    realised = bank.realiser().realise(explain=False)
    levels = bank.figures["stopband_db"], bank.figures["aliasing_db"], bank.snr_db, realised.round_trip.snr_db
    good = min(levels[2:]) > LEAST_SNR_DB and bank.meets_limits
    cells = [bands, order, *(f"{level:.1f}" for level in levels), "" if good else "FAILED"]
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    return good


def main() -> int:
    cases = [tuple(map(int, argument.split(","))) for argument in sys.argv[1:]] or SMALL + LARGE + LARGEST
    print("| Bands | Order | Stopband, dB | Aliasing, dB | SNR, dB | As built | |")
    print("| --: | --: | --: | --: | --: | --: | --- |")
    failures = [case for case in cases if not passes(*case)]
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main())
