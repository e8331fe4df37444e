import pytest

from calculista.language import Message, fixed, ratio, significant


@pytest.mark.parametrize(
    ("value", "text"),
    [(3413.94, "3414"), (22284.4, "22284"), (0.000123456, "0,0001235"), (-1.5, "−1,5"), (0, "0")],
)
def test_significant_digits_keep_the_whole_part_and_small_values(value, text):
    assert significant(value, "pt") == text


def test_zero_has_no_sign():
    assert fixed(-0.001, 2, "pt") == "0,00"


@pytest.mark.parametrize(("value", "text"), [(1.0, "1.00"), (0.999, "1.00"), (1.0004, "1.0004")])
def test_an_excess_never_prints_as_one(value, text):
    assert ratio(value, "en") == text


def test_a_value_in_a_message_is_never_read_as_a_template():
    assert Message("node {name}", name="{name.__class__}").text("pt") == "nó {name.__class__}"
