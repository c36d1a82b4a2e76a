import numpy as np
import pytest
from window_banks import kaiser_bank

from fbhw.bank.design import layout_of
from fbhw.spec import BankSpec


def test_the_edges_of_eight_bands():
    bank = BankSpec(8, rolloff=0.5)
    layout = layout_of(bank)
    assert (layout.passband_edge, layout.cutoff, layout.stopband_edge) == (1 / 32, 2 / 32, 3 / 32)
    assert layout.stopband_edge == bank.stopband_edge == layout.stopband_widths * layout.band_width
    assert (layout.hertz(1, 48000), layout.hertz(layout.stopband_widths, 48000)) == (3000, 2250)
    assert (layout.delay_step, layout_of(BankSpec(8, modulation="mpeg")).delay_step) == (1, 16)


def test_a_band_filter_is_at_half_power_one_cutoff_from_its_centre():
    design = kaiser_bank(5, 79)
    layout = design.layout
    for band in (1, 2, 3):
        frequencies = layout.centre(band) + layout.cutoff * np.array([-1, 0, 1])
        waves = np.exp(-1j * np.pi * np.outer(frequencies, np.arange(80)))
        assert np.abs(waves @ design.filters("analysis")[band]) ** 2 == pytest.approx([0.5, 1, 0.5], abs=1e-3)


@pytest.mark.parametrize("order", [14, 15])
def test_the_transforms_columns_are_orthogonal_with_the_energies_stated(order):
    carrier = kaiser_bank(4, order).carrier("analysis")
    gram = carrier.matrix().T @ carrier.matrix()
    np.testing.assert_allclose(gram, np.diag(carrier.bin_energies), atol=1e-12)
