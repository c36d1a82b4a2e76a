import pytest
from window_banks import kaiser_bank

from fbhw.bank.use import Split, Transmultiplexer, Use, use_class
from fbhw.errors import InputError
from fbhw.spec import BankSpec, Spec


@pytest.mark.parametrize(
    ("keys", "made", "delay_words", "file_format"),
    [
        ({}, Split, 22, 1),
        ({"subbands": "complex"}, Split, 22, 2),
        ({"use": "transmultiplexer"}, Transmultiplexer, 24, 2),
    ],
)
def test_a_spec_gets_the_class_of_its_use(keys, made, delay_words, file_format):
    design = kaiser_bank(4, 25)
    use = Use.of(design, Spec("bank", BankSpec(4, **keys)))
    assert (type(use), use.delay_words(design), use.file_format) == (made, delay_words, file_format)


@pytest.mark.parametrize(
    ("kind", "values", "key"),
    [
        ("modem", {}, "kind"),
        (["split"], {}, "kind"),
        ("split", {"gain": 0.5}, "gain"),
        ("split", {"offset_samples": 1}, "offset_samples"),
        ("transmultiplexer", {"subbands": "complex"}, "subbands"),
        ("transmultiplexer", {"gain": 0.0}, "gain"),
    ],
)
def test_each_use_refuses_what_it_cannot_have(kind, values, key):
    with pytest.raises(InputError, match=f"use.{key}"):
        use_class(kind)(**values)
