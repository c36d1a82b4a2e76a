"""The tutorial and the worked example, each from an empty folder."""

import pytest
from manual import commands_not_run, follow, page_text


@pytest.mark.parametrize("name", ["tutorial.md", "theory.md"])
def test_page_works_as_written(name, tmp_path):
    text = page_text(name)
    assert all(line.startswith(("pip install ", "fbhw synth ")) for line in commands_not_run(text))
    follow(text, tmp_path)
