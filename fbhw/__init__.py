"""Cosine-modulated filter banks and DFT channelisers, from a specification to verified Verilog.

Start at `build`, which takes a spec (see `read_spec`) and writes a folder with an analysis core, which splits
a signal into bands, and a synthesis core, which joins them. `run`, `verify`, `synth`, `export` and `plot`
work on such a folder, and `open_build` reads it. `design_bank` and `realise` are the steps of a build;
`FloatModel` and `IntegerModel` compute a bank in software, and `Core` is its Amaranth component.

Papers are cited by the keys of docs/glossary.md. Each name is imported when first used, so that the command
line starts quickly.
"""

import lazy_loader

from fbhw.version import VERSION as __version__  # noqa: F401

# __init__.pyi lists the names.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
