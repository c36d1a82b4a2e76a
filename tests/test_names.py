"""A type's name means one thing in the whole source."""

import ast
import re
from collections import defaultdict

from builds import ROOT


def type_names(text):
    """Public classes, and aliases of types."""
    for node in ast.parse(text).body:
        names = [node.name] if isinstance(node, ast.ClassDef) else []
        if isinstance(node, ast.Assign) and "TypeVar" not in ast.unparse(node.value):
            names = [target.id for target in node.targets if isinstance(target, ast.Name)]
        yield from (name for name in names if re.fullmatch(r"[A-Z][a-z]\w*", name))


def test_no_type_has_the_name_of_another():
    homes = defaultdict(list)
    for file in (file for top in ("fbhw", "sim", "rtl_templates") for file in (ROOT / top).rglob("*.py")):
        for name in type_names(file.read_text(encoding="utf-8")):
            homes[name].append(file.relative_to(ROOT).as_posix())
    assert homes["Spec"] == ["fbhw/spec/tables.py"] and homes["Side"] == ["fbhw/spec/tables.py"]
    assert {name: files for name, files in homes.items() if len(files) > 1} == {}
