"""A program written against a release keeps working: whatever that release offered is still there."""

import pytest
from builds import ROOT
from public_surface import surface


@pytest.mark.filterwarnings("ignore::amaranth.hdl.UnusedElaboratable")
@pytest.mark.usefixtures("no_plots", "noise_only", "shared_designs")
def test_every_name_flag_key_and_file_of_each_release_is_still_there(tmp_path):
    today, pins = surface(tmp_path), sorted((ROOT / "tests/released").glob("*.txt"))
    assert pins
    for pin in pins:
        assert sorted(set(pin.read_text().splitlines()) - today) == []
