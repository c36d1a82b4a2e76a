"""What the summary and the report say of a bank's use: a round trip, a transmultiplexer, gains, no loss.

`results` is what `fbhw design --json` or `fbhw build --json` prints. The first release's have no use.
"""

import math

from fbhw.report.wording import Data, counted

# Complex subbands bring the alias down to about the stopband, which is worth saying if it gains this much.
_WORTHWHILE_DB = 10


def is_transmultiplexer(results: Data) -> bool:
    return results.get("use") == "transmultiplexer"


def is_complex(results: Data) -> bool:
    return results.get("subbands") == "complex"


def sentences(results: Data) -> list[str]:
    """How well the bank does its job."""
    if is_transmultiplexer(results):
        return _transmultiplexer(results)
    return list(filter(None, [_round_trip(results), _lossless(results), _unequal_gains(results)]))


def ratio_text(ratio_db: float | None) -> str:
    """An SNR or a modulation error ratio. JSON has null for an infinite one."""
    return "infinite (no error)" if ratio_db is None or ratio_db == math.inf else f"{ratio_db:.1f} dB"


def _round_trip(results: Data) -> str:
    if "round_trip_snr_db" not in results:
        return ""
    level = ratio_text(results["round_trip_snr_db"])
    if "cores" not in results:
        return f"Round-trip SNR: {level} on white noise, in floating point."
    floating = ratio_text(results["floating_point_snr_db"])
    return f"Round-trip SNR: {level} on white noise of half the full scale; {floating} in floating point."


def _lossless(results: Data) -> str:
    proved = "Lossless, by proof: no error can reach half an output LSB, so every input returns exactly."
    return proved if results.get("lossless") else ""


def _unequal_gains(results: Data) -> str:
    alias_db = results.get("unequal_gain_aliasing_db")
    if alias_db is None:
        return ""
    text = (
        f"With unequal gains on the bands, as in an equaliser, the worst alias is {alias_db:.1f} dB, "
        "which no limit holds."
    )
    if is_complex(results) or alias_db < results["figures"]["stopband_db"] + _WORTHWHILE_DB:
        return text
    other = " and another prototype.structure" * (results["prototype"]["structure"] == "frm-nonlinear")
    return f'{text} For that use, set bank.subbands = "complex"{other}.'


def _transmultiplexer(results: Data) -> list[str]:
    level, built = ratio_text(results["mer_db"]), "cores" in results
    quality = f"Modulation error ratio: {level} on random symbols, in floating point."
    if built:
        floating = ratio_text(results["floating_point_mer_db"])
        quality = f"Modulation error ratio: {level} on random symbols; {floating} in floating point."
    lines = [quality]
    if built:
        lines.append(f"Crest: the sent signal's rms is {results['crest_db']:.1f} dB under full scale.")
    offset = counted(results["offset_samples"], "sample")
    return [
        *lines,
        f"The sender (synthesis) has a gain of {results['gain']:.6g}. The receiver (analysis) undoes it, and "
        f"lines the frames up with an offset of {offset}.",
    ]


def back_to_back_lines(link: Data) -> list[str]:
    """Of `back_to_back` in `verify.json`: a transmultiplexer's sender wired to its receiver."""
    crest = "no signal" if link["crest_db"] is None else f"a crest of {link['crest_db']:.1f} dB"
    saturations = counted(link["saturations"], "saturation") if link["saturations"] else "no saturation"
    return [
        f"Back to back{'' if link['passed'] else ', it FAILED'}: a modulation error ratio of "
        f"{ratio_text(link['mer_db'])}, {crest}, and {saturations}."
    ]


def pair_findings(verification: Data) -> list[str]:
    """What else `verify.json` holds of the two cores in turn: each failure, or that nothing was lost."""
    lossless = verification.get("lossless")
    if lossless and lossless["passed"]:
        return [f"Back to back, all {lossless['samples']:,} samples returned exactly."]
    pair = verification.get("back_to_back") or lossless
    return [f"Back to back: {failure}" for failure in pair["failures"]] if pair else []


def delay_text(results: Data) -> str:
    """The delay of a round trip, in the unit of the bank's use."""
    if is_transmultiplexer(results):
        frames = counted(results["delay_frames"], "frame")
        return f"as a transmultiplexer: symbols come back {frames} late"
    return f"{results['delay_samples']} samples of delay in a round trip"
