"""Follows a page of the manual as a reader would.

In order and in one folder, every `python` block runs, and every `fbhw` line of an `sh` block. Such a line
must succeed, unless it ends in `# exit status N`. A comment on the line before a block changes that:

    <!-- file: NAME -->     saves the block
    <!-- not run: WHY -->   skips it
    <!-- prints -->         the block before must have printed these lines, in this order; … is any text
    <!-- prints about -->   the same, but the numbers may differ, as a design's do between processors
"""

import io
import re
import shlex
from contextlib import chdir, redirect_stdout
from pathlib import Path

from builds import ROOT, contents, fbhw_command
from sharing import remembered

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(
    r"^(?:<!-- (file|not run|prints about|prints):? ?(.*?) -->\n)?```(\w*)\n((?s:.*?))^```", re.M
)


def page_text(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def follow(text, folder):
    names, printed = {"__name__": "__main__"}, ""
    with chdir(folder):
        for instruction, argument, language, block in BLOCK.findall(text):
            if instruction == "file":
                Path(argument).write_text(block, encoding="utf-8")
            elif instruction.startswith("prints"):
                missing = not_printed(block, printed, any_numbers=instruction == "prints about")
                assert missing is None, f"{missing!r} is not in\n{printed}"
            elif not instruction and language == "python":
                with redirect_stdout(io.StringIO()) as output:
                    exec(compile(block, "the manual", "exec"), names)
                printed = output.getvalue()
            elif not instruction and language == "sh":
                printed = "".join(_run(line) for line in _commands(block) if line.startswith("fbhw "))


def commands_not_run(text):
    """The lines of `sh` blocks that `follow` passes over."""
    return [
        line
        for instruction, _, language, block in BLOCK.findall(text)
        for line in _commands(block)
        if language == "sh" and (instruction or not line.startswith("fbhw "))
    ]


def not_printed(shown, printed, any_numbers=False):
    """The first line of `shown` that does not come next in `printed`, if any. Spacing does not count."""

    def plain(line):
        return " ".join((re.sub(r"-?\d[\d,.]*(?:e[-+]?\d+)?", "0", line) if any_numbers else line).split())

    remaining = map(plain, printed.splitlines())
    for line in shown.splitlines():
        pattern = ".*".join(map(re.escape, plain(line).split("…")))
        if line.strip(" …") and not any(re.fullmatch(pattern, other) for other in remaining):
            return line
    return None


def _commands(block):
    return block.replace("\\\n", " ").splitlines()


def _run(line):
    words = shlex.split(line, comments=True)[1:]
    target = words[-1] if words[-2:-1] == [">"] else None
    status = re.search(r"# exit status (\d)$", line)
    command = _build if words[0] == "build" else _command
    exit_code, stdout, output = command(words[:-2] if target else words)
    assert exit_code == (int(status[1]) if status else 0), f"{line}\n{output}"
    if target:
        Path(target).write_text(stdout, encoding="utf-8")
    return output


def _command(words):
    result = fbhw_command(*words)
    return result.exit_code, result.stdout, result.output


def _build(words):
    """Several pages start with the same build, in folders that are alike. It runs once for all of them."""
    here = Path()
    result, files = remembered((words, contents(here)), lambda: (_command(words), contents(here)))
    for name, content in files.items():
        if content is not None:
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content)
    return result
