"""Real builds that need no optimiser, for tests of what reads a build folder."""

import numpy as np
from scipy.optimize import brentq
from scipy.signal import firwin

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.flow.build import build
from fbhw.formats.design_file import design_text
from fbhw.spec import read_spec


def kaiser_taps(bands, length, beta=8):
    """A window design whose −3 dB point is at π/2M."""

    def taps(cutoff):
        return firwin(length, cutoff, window=("kaiser", beta))

    crossing = np.exp(-0.5j * np.pi / bands * np.arange(length))
    return taps(brentq(lambda cutoff: abs(taps(cutoff) @ crossing) - 0.5**0.5, 0.1 / bands, 0.9 / bands))


def ifir_design(bands=4):
    mask = firwin(2 * bands + 4, 0.45, window=("kaiser", 7))
    prototype = Prototype("ifir", 2, kaiser_taps(bands / 2, 6 * bands + 1), (mask,))
    return Design(bands, 1.0, prototype.order, "standard", prototype)


def small_build(folder, *overrides, bands=4):
    """An IFIR bank with a base filter in its hardware, in `folder`/build."""
    (folder / "given.json").write_text(design_text(ifir_design(bands), {}))
    settings = ["name=small", f"prototype.file={folder / 'given.json'}", "hardware.architecture=frm"]
    settings += ["fixed.coefficient_bits=16", "fixed.quantizer=round"]
    return build(read_spec(None, [*settings, *overrides]), folder / "build", verify=False)
