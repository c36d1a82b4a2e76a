"""The tests' own definition of a bank: against cases known by hand, and against the independent oracle."""

import numpy as np
import pytest
from definition import bank, merit
from scipy.signal import firwin

NOISE = np.random.default_rng(0).normal(size=203)


def stored(bands, delay, modulation="standard", **prototype):
    return {"bands": bands, "delay": delay, "modulation": modulation, "prototype": prototype}


def masked(structure, bands, step, base_order, masks):
    base, mask = firwin(base_order + 1, 0.45), firwin(20, 1 / bands)
    parts = {"interpolation": step, "base": base, "masks": [mask, mask**2][:masks]}
    return stored(bands, step * base_order + 19, structure=structure, **parts)


DESIGNS = {
    "direct": stored(8, 63, structure="direct", taps=firwin(64, 0.075)),
    "odd bands, low delay": stored(5, 40, structure="direct", taps=np.pad(firwin(41, 0.12), (0, 9))),
    "mpeg": stored(4, 40, "mpeg", structure="direct", taps=firwin(41, 0.15)),
    "ifir": masked("ifir", 4, 3, 11, 1),
    "frm": masked("frm", 3, 9, 10, 2),
    "nonlinear": masked("frm-nonlinear", 4, 12, 9, 2),
}


def test_the_sine_window_reconstructs_exactly_and_a_wrong_gain_shows():
    window = np.sin(np.pi * (np.arange(8) + 0.5) / 8) / np.sqrt(32)
    design = stored(4, 7, structure="direct", taps=window)
    for pair, back in ((bank.filters, bank.synthesise), (bank.complex_filters, bank.synthesise_complex)):
        analysis, synthesis = pair(design)
        assert back(synthesis, bank.analyse(analysis, NOISE))[4:] == pytest.approx(NOISE[:196])
    found = merit.design_figures(stored(4, 7, structure="direct", taps=1.1 * window), 1)
    assert (found["delay"], found["distortion"]) == (7, pytest.approx(0.21))
    assert found["isi_db"] == pytest.approx(20 * np.log10(0.21))
    assert max(found["aliasing_db"], found["ici_db"]) < -280


@pytest.mark.parametrize("name", DESIGNS)
def test_the_definition_is_the_oracles(name, reference):
    design = DESIGNS[name]
    assert merit.design_figures(design, 0.7) == pytest.approx(reference.merit.design_figures(design, 0.7))
    for pair, back in [("filters", "synthesise"), ("complex_filters", "synthesise_complex")]:
        if pair == "complex_filters" and name == "nonlinear":
            continue  # that bank has no complex form
        results = []
        for module in (bank, reference.bank):
            analysis, synthesis = getattr(module, pair)(design)
            frames = module.analyse(analysis, NOISE)
            results.append((analysis, synthesis, frames, getattr(module, back)(synthesis, frames)))
        for ours, theirs in zip(*results, strict=True):
            np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-12)
