"""Banks of every family with random coefficients: they exercise a datapath without an optimiser."""

from dataclasses import dataclass, replace

import numpy as np
from hypothesis import strategies as st

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.bank.use import SPLIT, Channeliser, Split, Transmitter, Transmultiplexer, Use
from fbhw.datapath.coefficients import CoefficientTable, join, split
from fbhw.datapath.transform.kinds import wanted_transform
from fbhw.modulation import modulation_of
from fbhw.modulation.model import FloatModel
from fbhw.plan.core import Step, TransformRecipe
from fbhw.plan.format import Format
from fbhw.spec.tables import FixedSpec


@dataclass(frozen=True)
class RandomBank:
    bands: int
    structure: str = "frm"
    masks: int = 1
    interpolation: int = 1
    base_order: int = 0
    mask_order: int = 7
    lateness: int = 0
    modulation: str = "standard"
    symmetric: bool = True
    bits: int = 10
    exponent_spread: int = 0
    seed: int = 0
    transform: str | None = None
    use: Use = SPLIT
    oversampling: int = 1

    def quantized(self):
        """The design, and the tables that give exactly its prototype."""
        rng = np.random.default_rng(self.seed)
        masks = (np.zeros(self.mask_order + 1),) * self.masks
        shape = Prototype(self.structure, self.interpolation, np.ones(self.base_order + 1), masks)
        tables = {}
        for name, values in split(shape, "frm").items():
            top = 2 ** (self.bits - 1) - 1
            integers = rng.integers(-top, top + 1, len(values))
            blocks = np.arange(len(values)) // self.bands
            exponents = 1 - self.bits - rng.integers(0, self.exponent_spread + 1, len(values))[blocks]
            if name == "base":
                exponents[:] = 1 - self.bits
                if self.symmetric:
                    integers = np.where(np.arange(len(values)) < len(values) / 2, integers, integers[::-1])
            tables[name] = CoefficientTable(integers, exponents)
        prototype = join({name: table.values for name, table in tables.items()}, shape)
        delay = prototype.order + self.lateness
        if self.modulation == "mpeg":
            delay -= delay % (2 * self.bands)
        return Design(self.bands, 1.0, delay, self.modulation, prototype, self.oversampling), tables

    def recipe(self, transform_bits):
        return TransformRecipe(self.transform or wanted_transform(self.bands, FixedSpec()), transform_bits)

    def stages(self, side, transform_bits=18):
        design, tables = self.quantized()
        return modulation_of(design).stages(tables, side, self.recipe(transform_bits), self.use)

    def plan(self, side, data_bits=12, transform_bits=10):
        """Words with so little headroom that loud input saturates some."""
        steps, word = [], Format(data_bits - 1, data_bits - 2)
        for stage in self.stages(side, transform_bits):
            output = word
            if not stage.only_moves_words:
                terms = stage.terms()
                power = np.bincount(terms.output_word, terms.weight**2, 1).max(initial=0)
                output = Format(data_bits, word.fraction_bits - round(np.log2(max(power, 2**-8)) / 2))
            steps.append(Step(stage, word, output, saturates=bool(steps)))
            word = output
        return modulation_of(self.quantized()[0]).plan(side, steps, self.recipe(transform_bits), self.use)


@st.composite
def random_banks(draw, bands=(2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 20)):
    count = draw(st.sampled_from(bands))
    structure = draw(st.sampled_from(["frm", "frm-nonlinear", "direct", "ifir"]))
    masks = {"frm": draw(st.integers(1, 2)), "frm-nonlinear": 2}.get(structure, 1)
    base_order = 0 if structure == "direct" else draw(st.integers(1, 9))
    if structure == "frm" and masks == 2:
        base_order += base_order % 2
    linear = structure != "frm-nonlinear"
    steps = st.integers(1, 3 * count) | st.sampled_from([count, 2 * count, 3 * count])
    return RandomBank(
        bands=count,
        structure=structure,
        masks=masks,
        interpolation=1 if structure == "direct" else draw(steps),
        base_order=base_order,
        mask_order=draw(st.integers(1, (6 if structure == "direct" else 3) * count)),
        lateness=draw(st.integers(-1, 0)) if linear else 0,
        modulation=draw(st.sampled_from(["standard", "mpeg"])) if linear else "standard",
        symmetric=draw(st.sampled_from([True, True, False])),
        bits=draw(st.sampled_from([10, 3, 18])),
        exponent_spread=draw(st.sampled_from([0, 3])),
        seed=draw(st.integers(0, 1000)),
        transform=draw(st.sampled_from([None, None, "matrix"])) if count.bit_count() > 1 else None,
    )


@st.composite
def banks_in_any_use(draw, **options):
    """A transmultiplexer's gain and offset are any at all."""
    bank = draw(random_banks(**options))
    gain, offset = draw(st.integers(1, 255)) / 1024, draw(st.integers(0, bank.bands - 1))
    uses = [SPLIT, Transmultiplexer(gain=gain, offset_samples=offset)]
    if bank.structure != "frm-nonlinear":
        uses += [Split(subbands="complex")] * 2
    return replace(bank, use=draw(st.sampled_from(uses)))


def random_dft_bank(rng, bands, oversampling=None):
    """From a `random.Random`. Lengths and interpolations that suit the frame come up as often as others."""
    rows, masks = oversampling or rng.choice([1, 2 - bands % 2]), rng.randrange(3)
    step = rng.choice([max(bands // 2, 2), 3 * bands // 2, rng.randint(2, 2 * bands)])
    return RandomBank(
        bands,
        "frm" if masks else "direct",
        masks=max(masks, 1),
        interpolation=step if masks else 1,
        base_order=[0, rng.randint(1, 6), rng.choice([2, 4, 6])][masks],
        mask_order=rng.choice([rng.randint(bands - 1, 3 * bands), 2 * bands - 1]),
        modulation="dft",
        symmetric=rng.random() < 0.8,
        exponent_spread=rng.choice([0, 3]),
        seed=rng.randrange(1000),
        transform="matrix" if bands <= 12 and rng.random() < 0.2 else None,
        use=rng.choice([Channeliser(), Transmitter(gain=rng.randint(1, 255) / 1024)]),
        oversampling=rows,
    )


def port_values(values, use, side):
    """What a side's model puts out, as the port carries it: flat, each real part first."""
    values = np.ravel(values)
    return values.astype(complex).view(float) if use.parts > 1 and side == "analysis" else values


def model_values(values, use, side):
    """What a side's port takes in, as its model does."""
    values = np.ascontiguousarray(values, float).ravel()
    return values.view(complex) if use.parts > 1 and side == "synthesis" else values


def float_output(design, plan, words):
    """In LSBs of the plan's output."""
    model = FloatModel(design, plan.side, plan.use)
    output = model.process(model_values(words * plan.input.lsb, plan.use, plan.side))
    return port_values(output, plan.use, plan.side) / plan.output.lsb
