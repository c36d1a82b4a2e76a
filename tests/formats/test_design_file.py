import json
import re

import numpy as np
import pytest
from damage import damaged
from effort import examples
from hypothesis import assume, given, settings
from random_banks import RandomBank, random_banks

from fbhw.errors import InputError
from fbhw.formats.design_file import design_text, read_design

DESIGN = RandomBank(4, masks=2, interpolation=12, base_order=4, mask_order=7).quantized()[0]
TEXT = design_text(DESIGN, {"stopband_db": -60.0, "isi_db": -np.inf})


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("design") / "design.json"


@settings(max_examples=examples(40))
@given(random_banks())
def test_a_design_reads_back_exactly_and_means_the_same_to_the_oracle(file, oracle, bank):
    design = bank.quantized()[0]
    assume(min(design.delay, design.prototype.order) >= design.bands - 1 and design.prototype.taps.any())
    text = design_text(design, {})
    file.write_text(text)
    assert design_text(read_design(file), {}) == text
    assert np.allclose(oracle.bank.filters(json.loads(text))[0], read_design(file).filters("analysis"))


def test_the_layout_gives_the_file_its_format(file, monkeypatch):
    assert json.loads(TEXT)["format"] == 1
    monkeypatch.setattr(type(DESIGN.layout), "file_format", 3)
    file.write_text(design_text(DESIGN, {}))
    assert json.loads(file.read_text())["format"] == 3
    assert np.array_equal(read_design(file).prototype.taps, DESIGN.prototype.taps)


def test_the_file_is_strict_json():
    assert json.loads(TEXT)["figures"] == {"stopband_db": -60.0}


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("format", 4, "format = 4 is newer than this fbhw"),
        ("format", "1", "format = '1': expected a whole number"),
        ("bands", 10**9, "from 2 to 4096"),
        ("delay", 2, "delay = 2: expected a whole number from 3 to 110"),
        ("rolloff", float("nan"), "rolloff = nan"),
        ("modulation", "mpeg", "a multiple of 8"),
        ("prototype", [], "prototype.structure is missing"),
        ("prototype.structure", "direct", "prototype.taps is missing"),
        ("prototype.structure", "ifir", "a list of 1 filters"),
        ("prototype.interpolation", 10**6, "order is 4000007"),
        ("prototype.base", [1, "2", 1], "prototype.base[1] = '2'"),
        ("prototype.base", [1, float("inf"), 1], "prototype.base[1] = inf"),
        ("prototype.base", [1, 1], "an odd number"),
        ("prototype.masks", [[1, 1], [1]], "2 and 1 taps"),
        ("prototype.masks", [[0], [0]], "every tap of the prototype is zero"),
    ],
)
def test_damage_is_named(file, key, value, message):
    content = json.loads(TEXT)
    (content["prototype"] if "." in key else content)[key.rpartition(".")[2]] = value
    file.write_text(json.dumps(content))
    with pytest.raises(InputError, match=f"design.json: .*{re.escape(message)}"):
        read_design(file)


@settings(max_examples=examples(300))
@given(damaged(re.sub(r"\s", "", TEXT).encode()))
def test_any_damage_gives_a_sound_design_or_a_message(file, content):
    file.write_bytes(content)
    try:
        design = read_design(file)
    except InputError as refusal:
        assert str(refusal).startswith(str(file))
    else:
        assert np.isfinite(design.filters("synthesis")).all()
