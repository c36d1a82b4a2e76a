"""The examples in the manual work.

On each page, in order and in one folder, every `python` block runs, and every `fbhw` line of an `sh` block.
A comment on the line before a block changes that: `<!-- file: NAME -->` saves it, and
`<!-- not run: WHY -->` skips it.
"""

import re
import shlex
import shutil
from contextlib import chdir
from pathlib import Path

import pytest
from builds import ROOT, fbhw_command

from fbhw.cli.program import program

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^(?:<!-- (file|not run): (.*?) -->\n)?```(\w*)\n((?s:.*?))^```", re.M)


def run_shell(block):
    for line in block.replace("\\\n", " ").splitlines():
        if not line.startswith("fbhw "):
            continue
        words = shlex.split(line, comments=True)[1:]
        target = words[-1] if words[-2:-1] == [">"] else None
        result = fbhw_command(*(words[:-2] if target else words))
        assert result.exit_code == 0, f"{line}\n{result.output}"
        if target:
            Path(target).write_text(result.stdout, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run_and_links_lead_somewhere(page, tmp_path):
    text = page.read_text(encoding="utf-8")
    for link in re.findall(r"\]\((?!\w+:|#)([^)#\s]+)", BLOCK.sub("", text)):
        assert (page.parent / link).exists(), link

    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    names = {"__name__": "__main__"}
    with chdir(tmp_path):
        for instruction, argument, language, block in BLOCK.findall(text):
            if instruction == "file":
                (tmp_path / argument).write_text(block, encoding="utf-8")
            elif not instruction and language == "python":
                exec(compile(block, page.name, "exec"), names)
            elif not instruction and language == "sh":
                run_shell(block)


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
