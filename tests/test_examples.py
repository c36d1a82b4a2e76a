"""The Python examples run, and show what they say that they show."""

import re
import runpy

import numpy as np
import pytest
from builds import ROOT

from fbhw import IntegerModel
from fbhw.formats.gains import linear_gains, nearest_words, saturated_products


@pytest.mark.large
def test_the_array_example(capsys):
    runpy.run_path(str(ROOT / "examples/filter_array.py"), run_name="__main__")
    band, error = map(int, re.findall(r"\d+", capsys.readouterr().out))
    assert band == 2
    assert error < 20_000 * 0.003  # the distortion, and an alias from each neighbour


def test_the_equaliser_does_not_alias_and_has_the_arithmetic_of_the_gain_block(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    example = runpy.run_path(str(ROOT / "examples/equaliser.py"), run_name="__main__")
    tone, alias, real_tone, real_alias = map(float, re.findall(r"(\S+) dB", capsys.readouterr().out))
    assert -12 < tone < -1 and tone == pytest.approx(real_tone, abs=0.15)
    assert alias < -60 and real_alias > -10
    assert "module equaliser(" in (tmp_path / "equaliser.v").read_text()

    # Halves make ties, and the largest gains saturate. Quiet noise follows, which does not.
    plans, gains = example["plans"], [0.5, -8, 7.99, -1.5]
    samples = np.random.default_rng(0).integers(-32768, 32768, 240) >> np.repeat([0, 6], [40, 200])
    subbands = IntegerModel(plans["analysis"]).process(samples).reshape(-1, 4, 2)
    scaled, _ = saturated_products(subbands, nearest_words(linear_gains(gains, 4)), plans["analysis"].output)
    assert (
        scaled.min() == plans["analysis"].output.lowest and scaled.max() == plans["analysis"].output.highest
    )
    output = example["simulate"](example["Equaliser"](plans), gains, samples)
    assert output.tolist() == IntegerModel(plans["synthesis"]).process(scaled).tolist()
