import re

from hypothesis import given
from hypothesis import strategies as st

from fbhw.bank.figures.limits import Miss
from fbhw.report.text.wording import figure_text, limit_text, miss_text, noise_limit_text, stopband_warnings

LIMITS = [("stopband_db", -80.0), ("aliasing_db", -66.6666), ("distortion", 1e-3), ("distortion", 0.0012349)]


@given(st.sampled_from(LIMITS), st.floats(-1, 1), st.integers(1, 15))
def test_rounding_never_puts_a_figure_on_the_wrong_side_of_its_limit(case, offset, places):
    name, limit = case
    figure = limit * (1 + offset / 10**places)
    assert (float(figure_text(name, figure, limit)) <= float(limit_text(name, limit))) == (figure <= limit)
    if figure > limit:
        printed = re.search(r"is (\S+), .* limit of (\S+) by", miss_text(Miss(name, figure, limit)))
        assert float(printed[1]) > float(printed[2])


def test_only_a_poor_stopband_gets_a_warning():
    assert "-20.00 dB" in stopband_warnings({"stopband_db": -20})[0]
    assert stopband_warnings({"stopband_db": -40}) == []


def test_a_worked_out_limit_on_round_off_has_the_digits_that_matter():
    assert noise_limit_text(0.4375, [0.3]) == "0.4375"
    assert noise_limit_text(36.96061216495706, [35.1]) == "37"
    assert noise_limit_text(36.96061216495706, [35.1, 36.98]) == "36.96"
    assert noise_limit_text(1234.56789, [900.0]) == "1230"
