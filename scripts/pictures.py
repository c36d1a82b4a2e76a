"""Draws every picture in docs/pictures, from banks that it designs.

python scripts/pictures.py [NAME ...]
"""

import re
import sys
import tempfile
import tomllib
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.signal import freqz, get_window

import fbhw
from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.use import Split
from fbhw.report.plots.drawing import picture
from fbhw.report.plots.study_views import wordlength

ROOT = Path(__file__).resolve().parents[1]
# Told apart with any colour vision.
BLUE, ORANGE, GREEN, PINK, GREY = "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#555555"
BAND_COLOURS = (BLUE, ORANGE, GREEN, PINK)
FREQUENCY = "Frequency, as a share of half the sample rate"


def panels(titles: list[str], y_label: str, height: float) -> tuple[Figure, list[Axes]]:
    """One plot for each title, above one another."""
    figure = Figure(figsize=(8, height), layout="constrained")
    plots = list(figure.subplots(len(titles), sharex=True, squeeze=False)[:, 0])
    for axes, title in zip(plots, titles, strict=True):
        axes.set_title(title, loc="left", fontsize="medium")
        axes.set_ylabel(y_label)
        axes.grid(color="#e4e7eb", linewidth=0.7)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
    plots[-1].set_xlabel(FREQUENCY)
    return figure, plots


def gain(taps: Floats, frequencies: Floats) -> Floats:
    """At frequencies in units of π."""
    return np.abs(freqz(taps, worN=np.pi * frequencies)[1])


def decibels(amplitude: Floats) -> Floats:
    return 20 * np.log10(np.maximum(amplitude, 1e-12))


def draw_bands(axes: Axes, design: Design, in_decibels: bool) -> None:
    frequencies = np.linspace(0, 1, 4001)
    for band, taps in enumerate(design.filters("analysis")):
        curve, colour = gain(taps, frequencies), BAND_COLOURS[band % len(BAND_COLOURS)]
        axes.plot(frequencies, decibels(curve) if in_decibels else curve, color=colour, linewidth=1.1)
        centre, above = (band + 0.5) / design.bands, 3 if in_decibels else 1.06
        axes.text(centre, above, f"band {band}", color=colour, ha="center")
    axes.set_xlim(0, 1)


def bands(sharp: Design) -> Figure:
    figure, (axes,) = panels([""], "Gain (dB)", 2.8)
    draw_bands(axes, sharp, in_decibels=True)
    axes.set_ylim(-90, 12)
    return figure


def modulation(design: Design) -> Figure:
    titles = ["The prototype, a low-pass filter", "The band filters: copies of it, shifted by cosines"]
    figure, (above, below) = panels(titles, "Gain", 4.2)
    frequencies = np.linspace(0, 1, 1001)
    above.plot(frequencies, gain(design.prototype.taps, frequencies), color=GREY)
    edge, stop = 1 / (2 * design.bands), (1 + design.rolloff) / (2 * design.bands)
    arrow = {"arrowstyle": "->", "color": GREY}
    above.annotate("half power at 1 / 2M", (edge, 0.5**0.5), (edge + 0.1, 0.85), arrowprops=arrow)
    above.annotate(
        "the stopband starts at (1 + roll-off) / 2M", (stop, 0), (stop + 0.1, 0.35), arrowprops=arrow
    )
    draw_bands(below, design, in_decibels=False)
    for axes in (above, below):
        axes.set_ylim(0, 1.25)
    return figure


def masking(sharp: Design) -> Figure:
    prototype, step = sharp.prototype, sharp.prototype.interpolation
    titles = [
        f"1. The base filter, of {len(prototype.base)} taps, stretched {step} times: sharp, but it repeats",
        "2. Its complement, a delay minus the base filter: it passes what that stops",
        f"3. Each under its mask, of {prototype.mask_order + 1} taps, and the two added: the prototype",
    ]
    figure, plots = panels(titles, "Gain", 5.8)
    frequencies = np.linspace(0, 0.25, 2001)
    branches = zip((prototype.base, prototype.complement), prototype.masks, (BLUE, ORANGE), strict=True)
    for number, (taps, mask, colour) in enumerate(branches):
        stretched, masked = gain(taps, step * frequencies), gain(mask, frequencies)
        plots[number].plot(frequencies, stretched, color=colour)
        plots[number].plot(frequencies, masked, "--", color=GREY, label=f"mask {number + 1}")
        for axes in (plots[number], plots[2]):
            axes.fill_between(frequencies, stretched * masked, color=colour, alpha=0.3, linewidth=0)
    plots[2].plot(frequencies, gain(prototype.taps, frequencies), color="black", label="prototype")
    for axes in plots:
        axes.set(xlim=(0, frequencies[-1]), ylim=(0, 1.5), yticks=(0, 0.5, 1))
        axes.legend(loc="upper right", frameon=False, borderaxespad=0)
    return figure


def unequal_gains(design: Design) -> Figure:
    """A tone just under the edge of bands 0 and 1, through a round trip."""
    length, tone = 4096, 0.2
    samples = np.cos(np.pi * tone * np.arange(2 * length))
    window = get_window(("kaiser", 16), length)
    cases = {
        "Real subbands, equal gains: the aliases cancel": ("real", 1),
        "Real subbands, band 1 muted: the alias in band 0 stays": ("real", 0),
        "Complex subbands, band 1 muted: no alias needs cancelling": ("complex", 0),
    }
    figure, plots = panels(list(cases), "Level (dB)", 5)
    for axes, (subbands, band_gain) in zip(plots, cases.values(), strict=True):
        frames = fbhw.analyse(design, samples, Split(subbands=subbands))
        frames[:, 1] *= band_gain
        output = fbhw.synthesise(design, frames, Split(subbands=subbands))[-length:]
        levels = decibels(np.abs(np.fft.rfft(output * window)) * 2 / window.sum())
        axes.plot(np.linspace(0, 1, len(levels)), levels, color=BLUE)
        axes.axvline(1 / design.bands, color=GREY, linestyle=":")
        axes.set(xlim=(0, 0.5), ylim=(-100, 5))
    plots[0].text(tone - 0.005, -20, "the tone", ha="right")
    plots[0].text(1 / design.bands + 0.004, -20, "the edge of bands 0 and 1", color=GREY)
    plots[1].text(2 / design.bands - tone + 0.005, -40, "its alias")
    return figure


def budget() -> Figure:
    """The deepest stopband for each budget of DSP blocks, under one of LUTs and RAMs."""
    blocks = 0, 2, 4, 8, 12, 16
    hardware = {"target": "ecp5", "cores": "analysis", "max_luts": 4000, "max_block_rams": 4}
    specs = [{"bank": {"bands": 8}, "hardware": hardware | {"max_dsp_blocks": most}} for most in blocks]
    with ProcessPoolExecutor() as pool:
        levels = [bank.spec.limits.stopband_db for bank in pool.map(fbhw.design_bank, specs)]
    figure, (axes,) = panels([""], "Stopband (dB)", 2.8)
    axes.plot(blocks, levels, "o-", color=BLUE)
    for most, level in zip(blocks, levels, strict=True):
        axes.annotate(f"{level:.0f}".replace("-", "−"), (most, level), (4, 5), textcoords="offset points")
    axes.set(xlabel="hardware.max_dsp_blocks", xticks=blocks)
    axes.margins(0.05, 0.15)
    return figure


def study() -> bytes:
    """The study of widths in docs/study.md."""
    spec = fbhw.read_spec(ROOT / "examples" / "furtado2003-1-frm.toml", ["hardware.architecture=frm"])
    with tempfile.TemporaryDirectory() as folder:
        result = fbhw.study(spec, folder, coefficient_bits=range(11, 18), data_bits=range(19, 21))
    return picture(wordlength(result.summary, ["aliasing_db"]), "png", dpi=110)


def front() -> bytes:
    """The study that docs/study.md walks through."""
    spec = fbhw.read_spec(ROOT / "examples" / "furtado2003-1-frm.toml", ["hardware.target=ecp5"])
    page = (ROOT / "docs" / "study.md").read_text(encoding="utf-8")
    command = re.findall(r"^fbhw study .*", page, re.M)[0]
    with tempfile.TemporaryDirectory() as folder:
        fbhw.study(spec, folder, vary=re.findall(r"--vary (\S+)", command))
        return picture(fbhw.plot(folder, view="front").chart, "png", dpi=130)


def channeliser() -> Figure:
    """The example of docs/channeliser.md, from its own blocks."""
    page = (ROOT / "docs" / "channeliser.md").read_text(encoding="utf-8")
    spec, making = (
        re.findall(rf"^```{kind}\n(.*?)^```", page, re.M | re.S)[0] for kind in ("toml", "python")
    )
    names: dict[str, Any] = {}
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        exec(making, names)
        fbhw.build(tomllib.loads(spec), "receiver", verify=False)
        fbhw.run("receiver", "analysis", "capture.cs16", "bands.npy")
        rows = np.load("bands.npy")[20:]
    capture, centres = names["capture"], sorted(names["stations"])
    figure = Figure(figsize=(8, 6.2), layout="constrained")
    plots = figure.subplot_mosaic([["in"] * 4, ["levels"] * 4, list(map(str, centres))])
    window = get_window(("kaiser", 14), len(capture))
    spectrum = np.fft.fftshift(np.abs(np.fft.fft(capture * window))) / window.sum()
    plots["in"].plot(
        np.linspace(-1600, 1600, len(capture), endpoint=False), decibels(spectrum), color=GREY, lw=0.8
    )
    plots["in"].set(xlabel="Frequency (kHz)", xticks=np.arange(-1600, 1601, 400))
    plots["in"].set_title("The capture", loc="left", fontsize="medium")

    places = np.arange(-8, 8)
    colours = dict(zip(centres, BAND_COLOURS, strict=True))
    heights = decibels(np.sqrt(np.mean(np.abs(rows) ** 2, axis=0)))[places] + 120
    plots["levels"].bar(
        200 * places, heights, 150, -120, color=[colours.get(200 * one, GREY) for one in places]
    )
    plots["levels"].set(xlabel="Band", xticks=200 * places, xticklabels=places % 16)
    plots["levels"].set_title("What the core puts in each band", loc="left", fontsize="medium")
    for name in "in", "levels":
        plots[name].set(xlim=(-1700, 1600), ylim=(-120, 0), ylabel="Level (dB)")
    for khz, colour in colours.items():
        axes, band = plots[str(khz)], khz // 200 % 16
        for part, style in (rows[:200, band].real, "-"), (rows[:200, band].imag, ":"):
            axes.plot(np.arange(200) / 200, part, style, color=colour, lw=1.1)
        axes.set_title(f"Band {band}: I, and Q dotted", loc="left", fontsize="small")
        axes.set_xlabel("Time (ms)")
    for axes in plots.values():
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def main() -> None:
    sharp = cache(lambda: fbhw.design_bank(ROOT / "examples" / "sharp8.toml").design)
    four = cache(lambda: fbhw.design_bank({"bank": {"bands": 4}, "limits": {"stopband_db": -90}}).design)
    figures = {
        "bands": lambda: bands(sharp()),
        "modulation": lambda: modulation(four()),
        "masking": lambda: masking(sharp()),
        "unequal-gains": lambda: unequal_gains(four()),
        "budget": budget,
        "channeliser": channeliser,
    }
    views = {"study": study, "front": front}
    for name in sys.argv[1:] or [*figures, *views]:
        file = ROOT / "docs" / "pictures" / f"{name}.png"
        if name in views:
            file.write_bytes(views[name]())
        else:
            figures[name]().savefig(file, dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    main()
