"""A DFT bank's figures against the oracle's, and against what its stages do to tones and impulses."""

import numpy as np
import pytest
from scipy.signal import firwin

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import amplitude
from fbhw.bank.prototype import Prototype
from fbhw.bank.use import Split
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.datapath.transform.kinds import wanted_transform
from fbhw.modulation import modulation_of
from fbhw.modulation.dft import bank as dft_bank
from fbhw.modulation.merit import figures
from fbhw.modulation.model import analyse, synthesise
from fbhw.plan.core import Step, TransformRecipe
from fbhw.plan.format import Format
from fbhw.plan.linear import linear_maps
from fbhw.spec.tables import FixedSpec

USE = Split(subbands="complex")
SHAPES = [
    (8, 2, 63, 1.0),
    (6, 2, 52, 1.0),
    (5, 1, 44, 0.875),
    (16, 1, 100, 1.25),
    (12, 2, 71, 1.75),
    (2, 2, 17, 1.0),
]


def windowed(bands, oversampling, order, bandwidth, skew=0.0):
    taps = firwin(order + 1, 1.15 * bandwidth / bands, window=("kaiser", 7)) * np.linspace(
        1 - skew, 1 + skew, order + 1
    )
    return Design(
        bands, 0.75, order, "dft", Prototype.direct(np.rint(taps * 2**30) / 2**30), oversampling, bandwidth
    )


def built(design, side, recipe):
    """The stages as a function of complex values in the order of the ports, with no rounding."""
    taps, modulation, word = design.prototype.taps, modulation_of(design), Format(2, 1)
    tables = {"taps": CoefficientTable(np.rint(taps * 2**30).astype(np.int64), np.full(len(taps), -30))}
    stages = modulation.stages(tables, side, recipe, USE)
    plan = modulation.plan(side, [Step(stage, word, word, True) for stage in stages], recipe, USE)
    maps, port = linear_maps(stages), plan.output_port

    def respond(values):
        block = plan.input_port.as_block(values.view(float))
        for linear in maps:
            block = linear.respond(block)
        return block.reshape(2, port.beat_words, port.frame_beats, -1).T.ravel().view(complex)

    return respond


@pytest.mark.parametrize("skew", [0, 0.3])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_figures_are_the_oracles(shape, skew, reference):
    design = windowed(*shape, skew)
    edges = design.layout.passband_edge, design.layout.stopband_edge
    wanted = reference.channeliser.figures(design.prototype.taps, *shape[:2], *edges)
    assert figures(design, wanted) == pytest.approx(wanted, rel=1e-3)
    _, errors, aliases = modulation_of(design).round_trip_curves()
    peaks = np.abs(errors).max(), aliases.max()
    assert peaks == pytest.approx(
        (wanted["distortion"], amplitude("aliasing_db", wanted["aliasing_db"])), 1e-3
    )


@pytest.mark.parametrize("shape", SHAPES[:5])
def test_those_of_a_quantised_transform_are_what_the_stages_do(shape, monkeypatch):
    design, (bands, rows, order, _) = windowed(*shape), shape
    recipe, layout = TransformRecipe(wanted_transform(bands, FixedSpec()), 6), design.layout
    analysis, synthesis = (built(design, side, recipe) for side in ("analysis", "synthesis"))
    length, size = (2 * order // bands + 2) * bands, 1024 * bands
    impulses = np.eye(bands, length, dtype=complex)

    # The last row of frame f has tap fM + M - 1 - n of each band's filter, for an impulse at sample n.
    heard = np.array([analysis(one).reshape(-1, rows, bands)[:, -1] for one in impulses])
    gains = np.abs(np.fft.fft(heard[::-1].transpose(2, 1, 0).reshape(bands, -1), size))
    away = np.array([np.roll(np.abs(np.fft.fftfreq(size, 0.5)), 1024 * band) for band in range(bands)])
    trips = np.array([np.fft.fft(synthesis(analysis(one)), size) for one in impulses])
    aliases = np.abs(np.fft.fft(trips / np.fft.fft(impulses, size), axis=0)) / bands
    wanted = {
        "band_stopband_db": gains[away >= layout.stopband_edge - 1e-12].max(),
        "band_ripple": np.abs(gains[away <= layout.passband_edge + 1e-12] - 1).max(),
        "distortion": np.abs(aliases[0] - 1).max(),
        "aliasing_db": aliases[1:].max(),
    }

    def found():
        transforms = modulation_of(design).transforms(recipe, USE)
        return {name: amplitude(name, one) for name, one in figures(design, wanted, transforms).items()}

    exact = found()
    assert exact == pytest.approx(wanted, rel=0.01)
    assert exact["band_ripple"] != figures(design)["band_ripple"]
    monkeypatch.setattr(dft_bank, "_MOST_EXACT_WORK", 0)
    assert all(exact[name] <= bound <= 5 * exact[name] for name, bound in found().items())


@pytest.mark.parametrize("oversampling", [1, 2])
def test_interference_is_what_comes_back_of_one_word(oversampling):
    """This length puts the peak of the response on a row."""
    design = windowed(8, oversampling, 63, 1.0)
    sent = np.zeros((40, 8), complex)
    sent[0, 3] = 1
    received = analyse(design, synthesise(design, sent))
    own = np.abs(received[:, 3])
    own[design.delay // design.layout.hop] -= 1
    leaked = np.linalg.norm(np.fft.fft(np.delete(received, 3, axis=1), 1024, axis=0), axis=1).max()
    wanted = {"isi_db": 20 * np.log10(np.linalg.norm(own)), "ici_db": 20 * np.log10(leaked)}
    assert figures(design, wanted) == pytest.approx(wanted, abs=0.02)


def test_unequal_gains_alias_as_much_as_is_said():
    design, size = windowed(6, 2, 47, 1.0), 6 * 256
    impulses, worst = np.eye(3, 120, dtype=complex), 0
    bands = [analyse(design, one) for one in impulses]
    for gains in np.ndindex(*[2] * 6):
        trips = np.fft.fft([synthesise(design, one * gains) for one in bands], size)
        worst = max(worst, np.abs(np.fft.fft(trips / np.fft.fft(impulses, size), axis=0))[1:].max() / 3)
    said_db = modulation_of(design).unequal_gain_aliasing_db("complex")
    assert said_db == pytest.approx(20 * np.log10(worst), abs=0.1)
