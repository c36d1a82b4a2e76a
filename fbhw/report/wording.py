"""How figures are written, in reports and on the terminal alike."""

FIGURE_MEANINGS = {
    "stopband_db": "Peak of the prototype's stopband",
    "distortion": "Largest error in the gain of a round trip",
    "aliasing_db": "Peak of the worst alias",
    "stopband_energy": "Energy in the prototype's stopband",
    "isi_db": "Intersymbol interference, as a transmultiplexer",
    "ici_db": "Interchannel interference, as a transmultiplexer",
    "band_stopband_db": "Peak of any band filter's stopband",
    "band_ripple": "Ripple in any band filter's passband",
    "overshoot": "Peak of the prototype above its gain at DC",
    "noise_lsb": "Round-off of a round trip, in output LSBs rms",
}


def figure_text(name: str, value: float | None) -> str:
    """A figure or its limit, or a dash where there is none."""
    if value is None:
        return "-"
    return f"{value:.2f}" if name.endswith("_db") else f"{value:.3g}"
