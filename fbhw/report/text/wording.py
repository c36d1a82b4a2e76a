"""How figures are written, in reports and on the terminal alike."""

from collections.abc import Collection, Mapping

from fbhw.bank.figures.limits import Miss
from fbhw.spec.tables import Side

FIGURE_TEXTS = {
    "stopband_db": ("Stopband (dB)", "Peak of the stopband"),
    "distortion": ("Distortion", "Largest error in the gain of analysis, then synthesis"),
    "aliasing_db": ("Aliasing (dB)", "Peak of the worst alias"),
    "stopband_energy": ("Stopband energy", "Energy in the prototype's stopband"),
    "isi_db": ("ISI (dB)", "Intersymbol interference, as a transmultiplexer"),
    "ici_db": ("ICI (dB)", "Interchannel interference, as a transmultiplexer"),
    "band_stopband_db": ("Band stopband (dB)", "Peak of any band filter's stopband"),
    "band_ripple": ("Band ripple", "Ripple in any band filter's passband"),
    "overshoot": ("Overshoot", "Peak of the prototype above its gain at DC"),
    "noise_lsb": ("Round-off (LSB rms)", "Round-off of a round trip, in output LSBs rms"),
    "latency_ms": ("Latency (ms)", "From a sample into the first core to its way out of the second"),
}
"""Each figure's title on an axis, and its meaning."""
# Above this, over 3% of a tone's amplitude reaches bands that are not its neighbours.
_POOREST_USEFUL_STOPBAND_DB = -30


def figure_text(name: str, value: float | None, limit: float | None = None) -> str:
    """A figure, or a dash where there is none, with the digits that show on which side of `limit` it is."""
    if value is None:
        return "-"
    return beside(value, limit, *((2, "f") if name.endswith("_db") else (3 + name.endswith("_ms"), "g")))


def beside(value: float, limit: float | None, digits: int, style: str) -> str:
    """`value` to so many digits, or to more where rounding would put it on the wrong side of `limit`."""
    for more in range(digits, 18):
        text = f"{value:.{more}{style}}"
        if limit is None or (float(text) <= limit) == (value <= limit):
            return text
    return repr(float(value))


def limit_text(name: str, limit: float | None, defaults: Collection[str] = ()) -> str:
    """A limit, never rounded, and marked if its name is among the `defaults`."""
    text = figure_text(name, limit)
    if limit is not None and float(text) != limit:
        text = repr(float(limit))
    return marked(text, name, defaults)


def marked(text: str, name: str, defaults: Collection[str]) -> str:
    """The text of a limit, which says so if the limit's name is among the `defaults`."""
    return f"{text} (default)" if name in defaults else text


def noise_limit_text(limit_lsb: float, measured_lsb: Collection[float]) -> str:
    """The limit on round-off. A transmultiplexer's is worked out, and has no end to its digits.

    Such a one gets three, or as many more as keep each of `measured_lsb` on its side of it.
    """
    if float(text := f"{limit_lsb:.6g}") == limit_lsb:
        return text
    for digits in range(3, 18):
        text = f"{float(f'{limit_lsb:.{digits}g}'):.15g}"
        if all((one <= float(text)) == (one <= limit_lsb) for one in measured_lsb):
            break
    return text


def miss_text(miss: Miss, is_default: bool = False) -> str:
    """Which figure misses its limit, and by how much."""
    figure = beside(miss.figure, miss.limit, *((2, "f") if miss.name.endswith("_db") else (4, "g")))
    excess = str(miss).rpartition(" by ")[2]
    if miss.name.endswith("_ms"):
        excess = milliseconds(miss.figure - miss.limit)
    remark = ". That limit is a default" if is_default else ""
    return f"{miss.name} is {figure}, which misses its limit of {miss.limit:.15g} by {excess}{remark}"


def stopband_warnings(figures: Mapping[str, float]) -> list[str]:
    """What to say before anything else of a bank that hardly separates its bands, whatever its limits."""
    level = figures["stopband_db"]
    if level <= _POOREST_USEFUL_STOPBAND_DB:
        return []
    return [
        f"The stopband is only {level:.2f} dB, too poor to be of use for keeping bands apart: up to "
        f"{10 ** (level / 20):.0%} of a tone's amplitude leaks into a band that should stop it. "
        "A longer prototype, a wider bank.rolloff or a tighter limits.stopband_db improves it."
    ]


def yardstick_text(lone_mhz: float, cores_mhz: Mapping[Side, float]) -> str:
    """The clock rates of the cores that were routed, against that of one DSP block."""
    shares = " and ".join(f"{side} reaches {mhz / lone_mhz:.0%}" for side, mhz in cores_mhz.items() if mhz)
    return f"A lone registered multiplier runs at {lone_mhz:.0f} MHz in this flow; {shares} of that."


def cores_text(sides: Collection[str]) -> str:
    """Such as "both cores", or "the analysis core"."""
    return "both cores" if len(sides) > 1 else f"the {next(iter(sides))} core"


def hertz(frequency_hz: float) -> str:
    scale, unit = hertz_unit(frequency_hz)
    return f"{frequency_hz / scale:.6g} {unit}"


def hertz_unit(frequency_hz: float) -> tuple[float, str]:
    """The unit that suits a frequency, and its size in hertz."""
    units = ((1e9, "GHz"), (1e6, "MHz"), (1e3, "kHz"))
    return next((unit for unit in units if frequency_hz >= unit[0]), (1.0, "Hz"))


def milliseconds(time_ms: float) -> str:
    """A time as text: in milliseconds, or in a smaller unit where those would start with zeros."""
    if time_ms >= 1 or not time_ms:
        return f"{time_ms:.4g} ms" if time_ms < 1000 else f"{time_ms:,.0f} ms"
    return f"{time_ms * 1e3:.4g} us" if time_ms >= 1e-3 else f"{time_ms * 1e6:.4g} ns"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def bank_repr(kind: str, name: str, bands: int, figures: Mapping[str, float], meets_limits: bool) -> str:
    """One line for a design or a build at a prompt."""
    verdict = "meets its limits" if meets_limits else "misses a limit"
    return f"<{kind}: {name}, {bands} bands, stopband {figures['stopband_db']:.2f} dB, {verdict}>"
