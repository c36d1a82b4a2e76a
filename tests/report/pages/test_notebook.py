import re
import shutil
import subprocess
import sys

import pytest
from builds import ROOT, small_build, small_spec

import fbhw

pytestmark = pytest.mark.plots


def assert_displays(result, *shown):
    assert len(repr(result)) < 200 + len(str(getattr(result, "folder", "")))
    html = result._repr_html_()
    assert html.count("<svg") == 2
    assert "<body" not in html
    for text in shown:
        assert text in html


def test_a_design_and_a_build_display_themselves():
    assert_displays(fbhw.design_bank(small_spec()), "4 bands", "stopband_db")
    assert_displays(small_build(), "quantised", "multipliers", "has not been simulated")


@pytest.mark.parametrize("is_verified", [True, False])
def test_a_build_of_the_first_release_displays_itself(tmp_path, is_verified):
    shutil.copytree(ROOT / "tests/stored_builds/format-1", tmp_path, dirs_exist_ok=True)
    if not is_verified:
        (tmp_path / "verify.json").unlink()
    assert_displays(fbhw.open_build(tmp_path), "multipliers")
    assert ("bit for bit" in fbhw.open_build(tmp_path)._repr_html_()) == is_verified


def test_a_dark_theme_cannot_show_through_tables_or_code():
    rules = dict(re.findall(r"^(\.fbhw.*?) \{(.*)\}", small_build()._repr_html_(), re.M))
    assert "background: #fff" in rules[".fbhw th, .fbhw td"]
    assert "color: inherit" in rules[".fbhw code, .fbhw pre"]


def test_designing_imports_no_matplotlib():
    program = f"import sys, fbhw; print(fbhw.design_bank({small_spec()}), 'matplotlib' in sys.modules)"
    output = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout
    assert output.startswith("<DesignedBank: small, 4 bands, stopband -")
    assert output.endswith("> False\n")
