"""What the figures of every modulation share: their names and limits, and frequency responses."""


def unequal_gain_aliasing_db(*args, **keys):  # type: ignore  # SHIM
    return (
        __import__("importlib")
        .import_module("fbhw.modulation.cosine.figures.unequal_gains")
        .unequal_gain_aliasing_db(*args, **keys)
    )
