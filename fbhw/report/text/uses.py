"""What the summary and the report say of a bank's use: a round trip, a transmultiplexer, gains, no loss."""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from msgspec import structs

from fbhw.report.text.wording import FIGURE_TEXTS, counted, figure_text, stopband_warnings
from fbhw.results.bank import BankSummary
from fbhw.results.manifest import Manifest
from fbhw.spec.tables import UseKind

# Complex subbands bring the alias down to about the stopband, which is worth saying if it gains this much.
_WORTHWHILE_DB = 10
_POOREST_USEFUL_SNR_DB = 20
_Summary = TypeVar("_Summary", bound=BankSummary)


class UseText(NamedTuple):
    """`delay` is a phrase on that of a round trip, and `sentences` say how well the bank does its job."""

    delay: Callable[[BankSummary], str]
    sentences: Callable[[BankSummary], list[str]]
    noise_meaning: str


def ratio_text(ratio_db: float) -> str:
    """An SNR or a modulation error ratio."""
    return "infinite (no error)" if ratio_db == math.inf else f"{ratio_db:.1f} dB"


def round_trip_warnings(bank: BankSummary) -> list[str]:
    """What to say among the last lines of a bank that hardly gives its input back, whatever its limits."""
    if bank.use.lone_side or bank.snr_db is None or not bank.snr_db < _POOREST_USEFUL_SNR_DB:
        return []
    _, *names = bank.use.main_figures
    found = " and ".join(f"{name} is {figure_text(name, bank.figures[name])}" for name in names)
    cure = f"Its {found}: use a longer prototype, or design one under tighter limits on those."
    if isinstance(bank, Manifest) and (bank.floating_point_snr_db or 0) >= _POOREST_USEFUL_SNR_DB:
        cure = "Floating point does better, so words are too narrow or saturate: see the keys of [fixed]."
    return [
        f"Warning: a round trip's {bank.use.quality} is only {bank.snr_db:.1f} dB, so what comes out is a "
        f"poor copy of what went in. {cure}"
    ]


def with_warnings(bank: _Summary) -> _Summary:
    """With all that its text warns of, first or last, for a program to read."""
    return structs.replace(bank, warnings=[*stopband_warnings(bank.figures), *round_trip_warnings(bank)])


def _quality(bank: BankSummary, title: str, signal: str, level: str = "") -> list[str]:
    if bank.snr_db is None:
        return []
    start = f"{title}: {ratio_text(bank.snr_db)} on {signal}"
    if isinstance(bank, Manifest) and bank.floating_point_snr_db is not None:
        return [f"{start}{level}; {ratio_text(bank.floating_point_snr_db)} in floating point."]
    return [f"{start}, in floating point."]


def _of_split(bank: BankSummary) -> list[str]:
    lines = _quality(bank, "Round-trip SNR", "white noise", " of half the full scale")
    if isinstance(bank, Manifest) and bank.lossless:
        lines.append(
            "Lossless, by proof: no error can reach half an output LSB, so every input returns exactly."
        )
    if (alias_db := bank.unequal_gain_aliasing_db) is None:
        return lines
    text = (
        f"With unequal gains on the bands, as in an equaliser, the worst alias is {alias_db:.1f} dB, "
        "which no limit holds."
    )
    if bank.use.parts == 1 and alias_db >= bank.figures["stopband_db"] + _WORTHWHILE_DB:
        other = " and another prototype.structure" if bank.prototype.structure == "frm-nonlinear" else ""
        text += f' For that use, set bank.subbands = "complex"{other}.'
    return [*lines, text]


def _of_transmultiplexer(bank: BankSummary) -> list[str]:
    lines = _quality(bank, "Modulation error ratio", "random symbols")
    if isinstance(bank, Manifest) and bank.crest_db is not None:
        lines.append(f"Crest: the sent signal's rms is {bank.crest_db:.1f} dB under full scale.")
    return [
        *lines,
        f"The sender (synthesis) has a gain of {bank.use.gain:.6g}. The receiver (analysis) undoes it, and "
        f"lines the frames up with an offset of {counted(bank.use.offset_samples, 'sample')}.",
    ]


def _of_lone_core(bank: BankSummary) -> list[str]:
    use, lines = bank.use, []
    if bank.snr_db is not None:
        lines.append(
            f"SNR of the round-off alone: {ratio_text(bank.snr_db)} on white noise of half the full scale."
        )
    if isinstance(bank, Manifest) and bank.crest_db is not None:
        lines.append(f"Crest: for full-scale words, the rms is {bank.crest_db:.1f} dB under full scale.")
    return [*lines, f"The transmitter has a gain of {use.gain:.6g}."] if use.takes_symbols else lines


USE_TEXTS: dict[UseKind, UseText] = {
    "split": UseText(
        lambda bank: f"{bank.delay_samples} samples of delay in a round trip",
        _of_split,
        FIGURE_TEXTS["noise_lsb"][1],
    ),
    "transmultiplexer": UseText(
        lambda bank: (
            f"as a transmultiplexer: symbols come back {counted(bank.use.delay_frames, 'frame')} late"
        ),
        _of_transmultiplexer,
        "Round-off in the received symbols, in their LSBs rms",
    ),
    "channeliser": UseText(
        lambda bank: "as a channeliser",
        _of_lone_core,
        "Round-off in each part of a band, in input LSBs rms, times the root of the number of bands",
    ),
    "transmitter": UseText(
        lambda bank: "as a transmitter",
        _of_lone_core,
        "Round-off in each part of the output, in its LSBs rms",
    ),
}
