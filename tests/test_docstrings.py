import ast
import inspect
from pathlib import Path

import fbhw

ROOT = Path(__file__).parents[1]


def test_every_exported_name_has_a_docstring_of_its_own():
    # Read from the source, since a dataclass without one is given its signature for one.
    definitions = [ast.parse(inspect.getsource(getattr(fbhw, name))).body[0] for name in fbhw.__all__]
    assert [one.name for one in definitions if not ast.get_docstring(one)] == []


def test_every_package_has_a_docstring():
    files = [file for top in ("fbhw", "sim", "rtl_templates") for file in (ROOT / top).rglob("__init__.py")]
    assert len(files) > 3
    assert [file for file in files if not ast.get_docstring(ast.parse(file.read_text("utf-8")))] == []
