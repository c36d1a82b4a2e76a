"""The manual's examples work, its links lead somewhere, and it names every option.

`manual.py` says how a page is run.
"""

import re
import shutil

import pytest
from builds import ROOT
from manual import BLOCK, PAGES, commands_not_run, follow, not_printed, page_text

from fbhw.cli.program import program

REFERENCE = [page for page in PAGES if page.stem not in ("tutorial", "theory", "recipes")]
RECIPES = page_text("recipes.md").split("\n## ")[1:]
# Their time goes to a long search or study, of a kind that other pages run too.
LARGE = ("Audio on a small FPGA", "A modem", "A fast channeliser", "A wordlength study", "study.md")
LARGE += ("commands.md", "spec.md")


def case(value, name):
    return pytest.param(value, id=name, marks=[pytest.mark.large] if name in LARGE else [])


@pytest.mark.parametrize("name", ["tutorial.md", "theory.md"])
def test_page_works_as_written_in_an_empty_folder(name, tmp_path, shortcuts):
    shortcuts("noise_only", "shared_designs", "no_plots")
    text = page_text(name)
    assert all(line.startswith(("pip install ", "fbhw synth ")) for line in commands_not_run(text))
    follow(text, tmp_path)


@pytest.mark.parametrize("recipe", [case(recipe, recipe.splitlines()[0]) for recipe in RECIPES])
def test_recipe_works_as_written_in_an_empty_folder(recipe, tmp_path, shortcuts):
    shortcuts("no_verilog", "no_plots")
    assert all(line.startswith("fbhw synth ") for line in commands_not_run(recipe))
    follow(recipe, tmp_path)


@pytest.mark.parametrize("page", [case(page, page.name) for page in REFERENCE])
def test_examples_run(page, tmp_path, shortcuts):
    shortcuts("noise_only", "shared_designs", "shared_verilog", "no_plots")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    follow(page.read_text(encoding="utf-8"), tmp_path)


def test_shown_output_must_be_whole_lines_in_order():
    printed = "order 79\nstopband   -71.12  met\n"
    assert not_printed("order 79\n…\nstopband … met", printed) is None
    assert not_printed("order 7", printed) == "order 7"
    assert not_printed("stopband … met\norder 79", printed) == "order 79"
    assert not_printed("stopband -70.5 met", printed, any_numbers=True) is None
    assert not_printed("stopband -71.12 missed", printed, any_numbers=True) == "stopband -71.12 missed"


def test_wrong_output_and_a_wrong_exit_status_fail(tmp_path):
    with pytest.raises(AssertionError, match="'3' is not in"):
        follow("```python\nprint(2)\n```\n<!-- prints -->\n```text\n3\n```", tmp_path)
    with pytest.raises(AssertionError, match="fbhw init"):
        follow("```sh\nfbhw init  # exit status 1\n```", tmp_path)


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """Those that GitHub makes of headings, and those that are written out."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    made = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
    return made | set(re.findall(r'<a id="(.*?)">', prose(page)))


def broken_links(page):
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)", prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield link


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert list(broken_links(page)) == []


def test_a_missing_page_or_anchor_is_a_broken_link(tmp_path):
    page = tmp_path / "a.md"
    page.write_text('## `a.json`, read\n<a id="b"></a> [](#ajson-read) [](a.md#b) [](#c) [](a.md#d) [](e.md)')
    assert list(broken_links(page)) == ["#c", "a.md#d", "e.md"]


def passages_on(command):
    """Its rows in the table of options, and every other page that shows the command."""
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        if page.name == "commands.md":
            for options, commands in re.findall(r"^\| (`-.*?) \| (.*?) \|", text, re.M):
                if {"all", command} & set(commands.split(", ")):
                    yield options
        elif re.search(rf"fbhw {command}\b", text):
            yield text


def undocumented(command, options):
    words = set(re.findall(r"(?<![\w-])--?\w[\w-]*", "\n".join(passages_on(command))))
    return [option for option in options if option.startswith("-") and option not in words]


@pytest.mark.parametrize("command", program.commands)
def test_every_option_is_in_the_manual(command):
    options = [option for p in program.commands[command].params for option in (*p.opts, *p.secondary_opts)]
    assert undocumented(command, options) == []


def test_a_part_of_an_option_does_not_count():
    absent = ["-s", "--no", "--out", "--outputs"]
    assert undocumented("build", ["-o", "--no-verify", *absent]) == absent
