# SHIM
from fbhw.bank.use import SPLIT
from fbhw.datapath.transform.kinds import wanted_transform
from fbhw.modulation import modulation_of
from fbhw.plan.core import TransformRecipe
from fbhw.spec.tables import FixedSpec


def datapath(design, tables, side, transform_bits, kind=None, use=SPLIT):  # type: ignore
    recipe = TransformRecipe(kind or wanted_transform(design.bands, FixedSpec()), transform_bits)
    return modulation_of(design).stages(tables, side, recipe, use)
