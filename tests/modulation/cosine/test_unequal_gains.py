from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from window_banks import ifir_bank, kaiser_bank

from fbhw.modulation.cosine.figures.unequal_gains import unequal_gain_aliasing_db
from fbhw.modulation.merit import figures


@pytest.mark.parametrize("subbands", ["real", "complex"])
@pytest.mark.parametrize(
    "design",
    [kaiser_bank(2, 23), kaiser_bank(5, 54), replace(kaiser_bank(6, 72), modulation="mpeg"), ifir_bank(8, 4)],
)
def test_it_is_the_worst_alias_of_all_gains(design, subbands):
    bands, parts = design.bands, 1 + (subbands == "complex")
    analysis, synthesis = (
        np.fft.fft([design.filters(side, part=part) for part in range(parts)], 512 * bands)
        for side in ("analysis", "synthesis")
    )
    gains = np.array(list(product((0, 1), repeat=bands)))
    aliases = ((synthesis * np.roll(analysis, 512 * alias, axis=2)).mean(axis=0) for alias in range(1, bands))
    worst = max(np.abs(gains @ alias).max() for alias in aliases)
    assert unequal_gain_aliasing_db(design, subbands) == pytest.approx(20 * np.log10(worst), abs=0.2)


def test_complex_subbands_alias_at_the_stopband_and_real_ones_at_the_crossover():
    design = kaiser_bank(256, 3071)
    assert unequal_gain_aliasing_db(design, "real") == pytest.approx(-6.02, abs=0.05)
    assert (
        unequal_gain_aliasing_db(design, "complex") < figures(design, ["stopband_db"])["stopband_db"] + 6.02
    )
