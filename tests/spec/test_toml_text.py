"""Texts that would cost the parser minutes and gigabytes are refused before it sees them."""

import tomllib

import pytest

from fbhw.errors import InputError
from fbhw.spec import read_spec, spec_from_mapping
from fbhw.spec.keys import RULES, TABLES
from fbhw.spec.toml_text import load_toml, parse_toml

DOTS = ".a" * 4900


@pytest.fixture
def file(tmp_path):
    return tmp_path / "spec.toml"


@pytest.fixture
def no_parser(monkeypatch):
    monkeypatch.setattr(tomllib, "loads", lambda _: pytest.fail("the text reached the parser"))


@pytest.mark.parametrize("part", [".a", " . 1", '."a"', "\t.'a.#'", '."\\""', ".''"])
@pytest.mark.parametrize(
    "form", ["k{} = 1", "[k{}]", "[[k{}]]", "k = {{k{} = 1}}", "k = [{{k{} = 1}}]", "k{}"]
)
def test_a_deep_key_is_refused_with_its_line(file, no_parser, form, part):
    file.write_text("name = '''\n'''' # it's \"\n" + form.format(part * 4900))
    with pytest.raises(InputError, match=r"over 8 dotted parts \(at line 3\)"):
        read_spec(file)


@pytest.mark.parametrize(
    "string", ['"\\\\"', "'\\'", '"""\\""""', '"""a"""""', "'''\"'''", '"#"', '""', '"\'"']
)
def test_no_string_hides_a_deep_key(string):
    assert parse_toml(f"k = {{s = {string}, k.a = {string}}}")
    with pytest.raises(ValueError, match="dotted parts"):
        parse_toml(f"k = {{s = {string}, k{DOTS} = {string}}}")


@pytest.mark.parametrize("line", ["k{}.a.a = 1", "[k{}.a.a]", " [['k,{}']] # ,", "k{} = {{}}"])
def test_thousands_of_keys_are_refused(file, no_parser, line):
    file.write_text("[a.a.a.a.a.a.a.a]\n" + "\n".join(map(line.format, range(2000))))
    with pytest.raises(InputError, match="over 2000 keys and tables"):
        read_spec(file)


@pytest.mark.parametrize("override", ["bank{}=1", "fixed.data_bits={{k{}=1}}", "bank.bands=1\nk{}=1"])
def test_a_deep_override_is_refused(monkeypatch, override):
    loads = tomllib.loads
    monkeypatch.setattr(tomllib, "loads", lambda text: pytest.fail("parsed") if DOTS in text else loads(text))
    with pytest.raises(InputError, match=r"^--set.{,300}$"):
        read_spec(None, ["bank.bands=2", override.format(DOTS)])


def test_a_bottomless_mapping_is_refused_wherever_it_stands():
    endless = {}
    endless["a"] = [endless, endless]
    for key in (*RULES, *TABLES, "default_limits", "default_limits.noise_lsb", "other"):
        table, _, name = key.partition(".")
        with pytest.raises(InputError, match=name or table):
            spec_from_mapping({"bank": {"bands": 2}, table: {name: endless} if name else endless})


@pytest.mark.parametrize("tap", ["0.5,", "[0.5],\n", "[0.5] # a = 1\n,"])
def test_long_lists_and_dots_in_strings_and_comments_are_legal(file, tap):
    name = "a" + ".a=" * 3000 + DOTS
    file.write_text(f'name = "{name}" #{DOTS}\nbank . "bands" = 2\nprototype.taps = [\n{tap * 3000}]')
    assert read_spec(file).prototype.taps == (0.5,) * 3000
    assert len(read_spec(file, [f"prototype.taps=[{'0.25,' * 4000}]"]).prototype.taps) == 4000


def test_pasted_text_is_read_but_strings_stay_as_they_are(file):
    lines = (
        'name = "a\u00a0=–1"',
        "bank.bands\u00a0=\u200b 2",
        "bank.use = “split”",
        "prototype.taps = [−1, 2]",
    )
    file.write_text("\n".join(["```toml", *lines, "```"]), encoding="utf-8")
    assert load_toml(file) == {
        "name": "a\u00a0=–1",
        "bank": {"bands": 2, "use": "split"},
        "prototype": {"taps": [-1, 2]},
    }


def test_a_number_in_quotes_is_told_so(file):
    file.write_text('bank.bands = "8"')
    with pytest.raises(InputError, match=r"bank\.bands = '8': expected .*, without quotes"):
        read_spec(file)
