"""What a spec's limits will take, before anything is designed."""

from math import ceil, log10

from fbhw.bank.design import layout_of
from fbhw.spec import kaiser
from fbhw.spec.tables import Spec

STOPBAND_FIGURES = frozenset({"stopband_db", "band_stopband_db", "stopband_energy"})
# The share of a Kaiser filter's transition band that lies beyond its −3 dB point.
BEYOND_HALF_POWER = 0.61
_SPARE_DB = 5


def depth_db(spec: Spec) -> float:
    """The attenuation of a Kaiser window that is about as long as the limits need."""
    limits, bank = spec.limits.given(), spec.bank
    if not STOPBAND_FIGURES & set(limits):
        return 200.0
    offsets = {"stopband_db": 0, "band_stopband_db": 1, "aliasing_db": -4, "ici_db": -4}
    if bank.reconstruction == "perfect":
        offsets = {"stopband_db": 0, "band_stopband_db": 1}
    depths = [offset - limits[name] for name, offset in offsets.items() if name in limits]
    if "stopband_energy" in limits:
        depths.append(-10 * log10(limits["stopband_energy"] * layout_of(bank).period / 2 / bank.rolloff) - 4)
    flatness = min(limits.get("distortion", 1), limits.get("band_ripple", 1))
    depth = max(20.0, *depths, -14 * log10(flatness))
    return min(200.0, depth * {"near": 1, "zero-isi": 1.1, "perfect": 1.35}[bank.reconstruction])


def direct_order(spec: Spec) -> int:
    """A guess, on the long side, at the order of a direct prototype that meets the limits."""
    bank = spec.bank
    transition = min(bank.rolloff, 1.5) / layout_of(bank).period / BEYOND_HALF_POWER
    return max(ceil(kaiser.order(depth_db(spec) + _SPARE_DB, transition)), bank.delay or 0)
