from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.io import savemat

from fbhw.errors import InputError
from fbhw.formats.gains import linear_gains, nearest_words, saturated_products
from fbhw.plan.format import Format


def gain_words(*arguments, **options):
    return nearest_words(linear_gains(*arguments, **options))


@pytest.mark.parametrize(
    ("text", "gains"),
    [
        ("1\n2\n3\n4\n", [1, 2, 3, 4]),
        ("3 1 1 1", [3, 1, 1, 1]),
        ("1,0,0,1\r\n", [1, 0, 0, 1]),
        ("1,0", [1, 0]),
        ("7\n0\n7\n0", [7, 0, 7, 0]),
        ("# bass first\ngain\n0.5\n-1 # flipped\n\n2.5e-1\n", [0.5, -1, 0.25]),
        ("1,5\n0,25\n1\n", [1.5, 0.25, 1]),
        ("1,5;0,25;1", [1.5, 0.25, 1]),
        ("g = [1, 0.5,\n 0.25];", [1, 0.5, 0.25]),
        ("band,gain\n0,1\n1,5\n2,5\n", [1, 5, 5]),
        ("band,gain\n0,1\n1,5\n", [1, 5]),
        ("1 0.5\n2 0.25\n3 1\n", [0.5, 0.25, 1]),
        ("band0,band1,band2\n1,2,3\n", [1, 2, 3]),
    ],
)
def test_text_is_read_as_it_stands(tmp_path, text, gains):
    (tmp_path / "gains.txt").write_text(text)
    assert linear_gains(tmp_path / "gains.txt", len(gains)).tolist() == gains


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 1 1", "the number of gains is 3: expected 4"),
        ("", "no numbers were found"),
        ("1 1\n1 1", "is 2 x 2"),
        ("1,5 0,5", "the number of gains is 2"),
        ("0,5\n1,5\n2,5\n3,5", "ambiguous"),
        ("1\n1 1\n1", "line 2 has 2 values"),
        ("1\nnan\n1\n1", "line 2: 'nan' is not a finite"),
        ("1,,1,1", "a value is missing"),
        ("1 1 8 1", "band 2 is 8: expected one from -8 to 7.99994"),
        ("1 1 1 -inf", "band 3 is -inf"),
        ("1 1+2j 1 1", "is complex"),
        ("3dB\n0\n0\n0\n0", "'3dB' is not a number"),
    ],
)
def test_what_is_not_a_gain_for_each_band_is_refused(tmp_path, text, cause):
    (tmp_path / "gains.csv").write_text(text)
    with pytest.raises(InputError, match=f"gains.csv: .*{cause}"):
        linear_gains(tmp_path / "gains.csv", 4)


def test_arrays_in_files_and_in_memory(tmp_path):
    gains = np.array([[7, 0, 7, 1]])
    np.save(tmp_path / "gains.npy", gains.T)
    savemat(tmp_path / "gains.mat", {"g": gains})
    for source in (gains, [7.0, 0, 7, 1], tmp_path / "gains.npy", str(tmp_path / "gains.mat")):
        assert gain_words(source, 4).tolist() == [7 << 14, 0, 7 << 14, 1 << 14]


def test_words_are_the_nearest_up_to_both_ends():
    step = 2.0**-14
    assert gain_words([-8, 8 - step, 1.5 * step, 2.5 * step], 4).tolist() == [-(1 << 17), (1 << 17) - 1, 2, 2]
    for gain in (8 - step / 2, -8 - step, np.nan):
        with pytest.raises(InputError, match="18 bits with 14 fraction bits"):
            gain_words([gain, 1], 2)


def test_decibels(tmp_path, caplog):
    (tmp_path / "db.txt").write_text("0\n-20\n-Inf\n18.0617\n-100")
    assert gain_words(tmp_path / "db.txt", 5, decibels=True).tolist() == [16384, 1638, 0, 131070, 0]
    assert "band 4 is under half" in caplog.text
    with pytest.raises(
        InputError, match=r"gains_db: the gain of band 1 is 19 dB: expected at most 18\.0617 dB"
    ):
        gain_words([0, 19], 2, decibels=True)


@given(st.data(), st.integers(2, 64), st.sampled_from([(6,), (2, 3), (1, 3, 2), (2, 3, 1, 2)]))
def test_products_are_exact_with_ties_to_even_and_saturate(data, bits, shape):
    word, size = Format(bits, 3), int(np.prod(shape))
    words = data.draw(st.lists(st.integers(word.lowest, word.highest), min_size=size, max_size=size))
    ties = st.sampled_from([1 << 13, -3 << 13, -(1 << 17)])
    gains = data.draw(st.lists(ties | st.integers(-(1 << 17), (1 << 17) - 1), min_size=3, max_size=3))
    each = int(np.prod(shape[2:]))
    exact = [round(Fraction(one * gains[n // each % 3], 1 << 14)) for n, one in enumerate(words)]
    expected = [min(max(one, word.lowest), word.highest) for one in exact]
    array = np.array(words).reshape(shape)
    assert saturated_products(array, gains, word)[0].tolist() == np.array(expected).reshape(shape).tolist()
    assert saturated_products(array, gains, word)[1] == sum(map(int.__ne__, exact, expected))
