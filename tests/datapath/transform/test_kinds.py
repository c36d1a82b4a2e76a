import pytest

from fbhw.datapath.transform.kinds import transform_kind
from fbhw.errors import InputError
from fbhw.spec import FixedSpec

MATRIX_WIDTH, FAST_WIDTH = {"synthesis_matrix": 20}, {"analysis_radix1": 19}


@pytest.mark.parametrize(
    ("bands", "fixed", "kind"),
    [
        (2, {}, "matrix"),
        (2, {"transform": "fast"}, "fast"),
        (3, {}, "fast"),
        (34, {}, "matrix"),
        (4095, {}, "fast"),
        (8, {"transform": "matrix"}, "matrix"),
        (12, {"data_bits": MATRIX_WIDTH}, "matrix"),
        (12, {"data_bits": FAST_WIDTH}, "fast"),
        (12, {"data_bits": {"not_a_matrix": 20}}, "fast"),
    ],
)
def test_the_kind(bands, fixed, kind):
    assert transform_kind(bands, FixedSpec(**fixed)) == kind


@pytest.mark.parametrize(
    ("bands", "fixed", "message"),
    [
        (1003, {}, r"bank\.bands = 1003.*512.*1001 or 1008"),
        (34, {"transform": "fast"}, r'fixed\.transform = "fast" with bank\.bands = 34.*33 or 35'),
        (1024, {"transform": "matrix"}, r'fixed\.transform = "matrix" with bank\.bands = 1024.*512'),
        (12, {"transform": "fast", "data_bits": MATRIX_WIDTH}, r"fixed\.transform.*synthesis_matrix = 20"),
        (12, {"transform": "matrix", "data_bits": FAST_WIDTH}, r"analysis_radix1 = 19.*fixed\.transform"),
        (12, {"data_bits": MATRIX_WIDTH | FAST_WIDTH}, r"analysis_radix1.*synthesis_matrix"),
    ],
)
def test_refusals_name_the_keys(bands, fixed, message):
    with pytest.raises(InputError, match=message):
        transform_kind(bands, FixedSpec(**fixed))
