from typing import get_args

import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

from fbhw.spec.tables import Target
from fbhw.targets.adders import Node, signed_digits, weighted_sum
from fbhw.targets.families import FAMILIES, GENERIC
from fbhw.targets.memories import place_ram, place_rom
from fbhw.targets.products import in_rows_for, product_options, shape_product, uncut

ECP5 = FAMILIES["ecp5"]


def evaluated(graph, inputs):
    values = dict(zip(graph.inputs, inputs, strict=True))
    for adder in graph.adders:
        values[adder] = values[adder.low] + (-1) ** adder.subtracts * (values[adder.high] << adder.shift)
    for node, value in values.items():
        assert node.lowest <= value <= node.highest
    node, shift, negative = graph.result
    return (-1) ** negative * values[node] << shift


def words(bits):
    return st.sampled_from([-(1 << bits - 1), (1 << bits - 1) - 1]) | st.integers(
        -(1 << bits - 1), (1 << bits - 1) - 1
    )


@settings(max_examples=examples(100))
@given(st.sampled_from(get_args(Target)), st.integers(2, 65), st.integers(2, 49), st.data())
def test_the_pieces_of_a_product_fit_their_blocks_and_add_up_to_it(target, first_bits, second_bits, data):
    family, operands = FAMILIES[target], [data.draw(words(bits)) for bits in (first_bits, second_bits)]
    product = data.draw(st.sampled_from(product_options(family, first_bits, second_bits)))

    def value(piece):
        top = operands[piece.operand] >> piece.low
        return top if piece.signed else top % (1 << piece.bits)

    inputs = [value(first) * value(second) for first, second in product.blocks]
    inputs += [abs(value(selector)) * value(row) for selector, row in product.rows]
    assert evaluated(product.graph, inputs) == operands[0] * operands[1]
    ports = family.wide_dsp_bits or family.dsp_bits
    for pair in () if product.joining_bits else product.blocks:
        narrow, wide = sorted(piece.port_bits for piece in pair)
        assert wide <= ports[0] and narrow <= ports[1]


@pytest.mark.parametrize(
    ("target", "bits", "blocks", "rows"),
    [
        ("ecp5", (21, 20), 1, 5),
        ("ecp5", (35, 35), 4, 0),
        ("ecp5", (16, 3), 0, 3),
        ("generic", (16, 3), 1, 0),
        ("generic", (24, 24), 1, 12),
        ("xc7", (17, 25), 1, 0),
        ("xc7", (25, 17), 1, 0),
        ("ice40", (18, 16), 1, 2),
    ],
)
def test_a_product_is_shaped_to_the_block(target, bits, blocks, rows):
    product = shape_product(FAMILIES[target], *bits)
    assert (len(product.blocks), len(product.rows)) == (blocks, rows)


@pytest.mark.parametrize(
    ("bits", "multipliers", "dsp_blocks", "rows"),
    [((27, 27), 1, 2, 0), ((24, 16), 1, 2, 0), ((18, 18), 1, 1, 0), ((19, 18), 1, 1, 1), ((53, 27), 2, 4, 0)],
)
def test_intels_blocks_pair_up_for_a_wide_product(bits, multipliers, dsp_blocks, rows):
    product = shape_product(FAMILIES["intel"], *bits)
    assert (product.cost.multipliers, product.cost.dsp_blocks, len(product.rows)) == (
        multipliers,
        dsp_blocks,
        rows,
    )


@settings(max_examples=examples(60))
@given(st.sets(words(3) | words(14) | words(48), min_size=1, max_size=9).filter(any), words(9))
def test_the_rows_that_a_code_selects_add_up_to_its_coefficient(values, word):
    product = in_rows_for(GENERIC, 9, tuple(values))
    for value, code in product.codes.items():
        assert (
            evaluated(product.graph, [word * (code >> n & 1) for n in range(len(product.rows))])
            == word * value
        )
    assert product.codes.keys() == values and not product.graph.result.negative


@pytest.mark.parametrize(
    ("values", "rows"),
    [((255, 511), 4), ((64, 192, 128), 2), (tuple(range(128)), 7), (tuple(range(-64, 64)), 7)],
)
def test_a_table_needs_rows_only_for_the_digits_that_it_uses(values, rows):
    assert len(in_rows_for(GENERIC, 12, values).rows) == rows


def test_an_uncut_product_is_one_multiplier_on_several_blocks():
    cost = uncut(GENERIC, shape_product(GENERIC, 21, 20)).cost
    assert (cost.multipliers, cost.dsp_blocks) == (1, 4)


@settings(max_examples=examples(40))
@given(st.lists(st.tuples(words(12), st.integers(-5000, 5000).filter(bool)), min_size=1, max_size=8))
def test_a_weighted_sum_is_exact_and_takes_no_more_adders_than_digits(terms):
    inputs, constants = zip(*terms, strict=True)
    graph = weighted_sum([Node.of_bits(12, number % 2) for number in range(len(terms))], constants)
    assert evaluated(graph, inputs) == sum(word * constant for word, constant in terms)
    assert len(graph.adders) < sum(len(signed_digits(constant)) for constant in constants)


def test_constants_share_their_common_terms():
    # 85a + 170b = 5(a + 2b) + 80(a + 2b) takes three adders; digit by digit it takes seven.
    assert len(weighted_sum([Node.of_bits(8, 0), Node.of_bits(8, 0)], [85, 170]).adders) == 3


def test_memories_go_where_they_are_cheapest():
    assert [place_ram(ECP5, depth, 18).storage for depth in (16, 1024)] == ["distributed", "block"]
    assert [place_rom(ECP5, depth, 18).storage for depth in (16, 1024)] == ["logic", "block"]
    assert place_ram(FAMILIES["ice40"], 600, 20).cost.block_rams == 4
    assert place_ram(ECP5, 2048, 18).cost.block_rams == 2
    assert {place_ram(FAMILIES["ice40"], depth, 18).storage for depth in (2, 16, 1024)} == {"logic", "block"}
    assert not any(
        place(GENERIC, depth, 18).attributes for place in (place_ram, place_rom) for depth in (16, 1024)
    )
