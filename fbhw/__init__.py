"""Cosine-modulated filter banks, from a specification to verified Verilog.

Start at `build`, which takes a spec (see `read_spec`) and writes a folder with an analysis core, which splits
a signal into bands, and a synthesis core, which joins them. `run`, `verify`, `synth`, `export` and `plot`
work on such a folder, and `open_build` reads it. `design_bank` and `realise` are the steps of a build;
`FloatModel` and `IntegerModel` compute a bank in software, and `Core` is its Amaranth component.

Papers are cited by the keys of docs/glossary.md. Each name is imported when first used, so that the command
line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fbhw.version import VERSION as __version__  # noqa: F401

if TYPE_CHECKING:
    from fbhw.errors import InputError
    from fbhw.flow.build import build
    from fbhw.flow.design import design_bank
    from fbhw.flow.export import export
    from fbhw.flow.plot import plot
    from fbhw.flow.run import run, run_array
    from fbhw.flow.study import study
    from fbhw.flow.synth import synth
    from fbhw.flow.verify import verify
    from fbhw.hdl.axi import AxiCore
    from fbhw.hdl.core import Core
    from fbhw.modulation.model import FloatModel, analyse, synthesise
    from fbhw.plan.model import IntegerModel
    from fbhw.realisation.realise import realise
    from fbhw.spec import Spec, read_spec, spec_from_mapping
    from fbhw.store.folder import open_build

__all__ = [
    "AxiCore",
    "Core",
    "FloatModel",
    "InputError",
    "IntegerModel",
    "Spec",
    "analyse",
    "build",
    "design_bank",
    "export",
    "open_build",
    "plot",
    "read_spec",
    "realise",
    "run",
    "run_array",
    "spec_from_mapping",
    "study",
    "synth",
    "synthesise",
    "verify",
]

_HOMES = {
    "modulation.model": ("FloatModel", "analyse", "synthesise"),
    "errors": ("InputError",),
    "plan.model": ("IntegerModel",),
    "realisation.realise": ("realise",),
    "flow.build": ("build",),
    "flow.design": ("design_bank",),
    "flow.export": ("export",),
    "store.folder": ("open_build",),
    "flow.plot": ("plot",),
    "flow.run": ("run", "run_array"),
    "flow.study": ("study",),
    "flow.synth": ("synth",),
    "flow.verify": ("verify",),
    "hdl.axi": ("AxiCore",),
    "hdl.core": ("Core",),
    "spec": ("Spec", "read_spec", "spec_from_mapping"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"fbhw.{module}"), name)
    raise AttributeError(f"module 'fbhw' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
