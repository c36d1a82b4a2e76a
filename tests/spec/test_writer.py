import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from fbhw.spec import read_spec, spec_from_mapping, spec_template, spec_text
from fbhw.spec.keys import RULES, accepted

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.toml"))


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_reads_back_equal(example, tmp_path):
    spec = read_spec(example)
    (tmp_path / "spec.toml").write_text(spec_text(spec, tmp_path))
    assert read_spec(tmp_path / "spec.toml") == spec


def test_a_file_is_written_relative_to_the_folder_and_stays_text(tmp_path):
    name = 'a "b"\\ é.txt'
    (tmp_path / name).touch()
    mapping = {
        "bank": {"bands": 4},
        "prototype": {"file": name},
        "fixed": {"data_bits": {"analysis_mask": 9}},
    }
    spec = spec_from_mapping(mapping, tmp_path)
    (tmp_path / "spec.toml").write_text(spec_text(spec, tmp_path), encoding="utf-8")
    assert str(tmp_path) not in spec_text(spec, tmp_path)
    assert read_spec(tmp_path / "spec.toml") == spec


def test_the_template_states_the_defaults(tmp_path):
    (tmp_path / "first.toml").write_text(spec_template())
    assert read_spec(tmp_path / "first.toml") == replace(read_spec(None, ["bank.bands=8"]), name="first")


def test_the_template_shows_every_key_with_an_acceptable_value():
    tables = tomllib.loads(re.sub(r"(?m)^# (\w+ = )", r"\1", spec_template()))
    shown = {"name": tables.pop("name")}
    shown |= {f"{table}.{key}": value for table, keys in tables.items() for key, value in keys.items()}
    assert shown.keys() == RULES.keys()
    assert all(accepted(key, value) is not None for key, value in shown.items())
