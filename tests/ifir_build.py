"""A real build with a base filter and a mask in its hardware, for tests of what reads a build folder."""

from builds import copy_of
from sharing import new_folder, once
from window_banks import ifir_bank

from fbhw.flow.build import build
from fbhw.formats.design_file import design_text
from fbhw.spec import read_spec


def ifir_build(folder, *overrides):
    """Four bands, in `folder`/build."""
    return copy_of(_original(*overrides), folder / "build")


@once
def _original(*overrides):
    folder = new_folder()
    (folder / "given.json").write_text(design_text(ifir_bank(4, 2), {}))
    settings = ["name=small", f"prototype.file={folder / 'given.json'}", "hardware.architecture=frm"]
    settings += ["fixed.coefficient_bits=16", "fixed.quantizer=round"]
    return build(read_spec(None, [*settings, *overrides]), folder / "build", verify=False)
