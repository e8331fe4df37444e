"""Past a limit the refusal names it, and takes little memory."""

import tracemalloc

import pytest

import calculista
from tests.project.test_all_errors import SOUND


def refusal_of(read, argument):
    tracemalloc.start()
    try:
        with pytest.raises(calculista.InputError) as refusal:
            read(argument)
        return refusal.value.text("en"), tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


def test_a_huge_file_is_not_read(tmp_path):
    with (path := tmp_path / "huge.toml").open("wb") as file:
        file.truncate(2**30)
    said, megabytes = refusal_of(calculista.load, path)
    assert "limit of 16 MB" in said
    assert megabytes < 1


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("Lb = 2", "Lb = " + "[" * 100_000, "line 26: is too deeply nested"),
        ("Lb = 2", "Lb = " + "{ a = " * 20_000, "too deeply nested"),
        ("Lb = 2", "a." * 50_000 + "a = 1", "too deeply nested"),
        ("Lb = 2", "Lb = " + "9" * 100_000, "too long"),
        ("Lb = 2", 'Lb = "9**9**9 m"', "must be a number with a unit"),
        ("Lb = 2", 'Lb = "9 m**9**9"', "unknown unit"),
        ("Lb = 2", 'Lb = "1e999 m"', "finite"),
        ("Lb = 2", f'Lb = "{"9" * 100_000} m"', "too long"),
        ("Lb = 2", f'Lb = "2 {"m." * 100_000}m"', "too long"),
        ('"W360x44"', f'"W{"3x" * 100_000}"', "unknown section"),
        ("[cases.G]", "".join(f"[cases.C{n}]\n" for n in range(999)) + "[cases.G]", "is 1000"),
    ],
    ids=range(11),
)
def test_what_is_out_of_all_proportion(right, wrong, cause):
    calculista.loads(SOUND)  # so that what is loaded once is not counted
    said, megabytes = refusal_of(calculista.loads, SOUND.replace(right, wrong))
    assert cause in said
    assert len(said) < 300
    assert megabytes < 20
