import pytest

from explorable import from_dict, load, opt
from explorable.formats.names import canonical, note_lookalikes, respellings

COMPOSED, COMBINING = "Z\u00fcrich", "Zu\u0308rich"


def test_only_a_name_in_two_spellings_is_respelt(caplog):
    assert canonical(COMBINING) == COMPOSED
    assert respellings([COMBINING, "Bern", COMBINING]) == {} and not caplog.text
    assert respellings([COMBINING, "Bern", COMPOSED]) == {COMBINING: COMPOSED}
    assert COMPOSED in caplog.text


@pytest.mark.parametrize(
    "other", ["new york", "New York ", "NewYork", "New\u00a0York", "New York\u200b", "New\tYork", "New\ufe0f York"]
)
def test_both_spellings_are_named(caplog, other):
    note_lookalikes(["New York", "Boston", other, "New York"])
    assert f"'New York' and {other!a}" in caplog.text


def test_different_names_get_no_note(caplog):
    note_lookalikes(["a", "b", "a", COMPOSED, "Zurich", "v1", "v-1"])
    assert not caplog.text


@pytest.mark.parametrize(("again", "cost"), [(COMBINING, 1), (COMPOSED.lower(), 0)])
def test_a_board_whose_cycle_closes_in_another_spelling(tmp_path, caplog, again, cost):
    rows = f"u,v,lower,upper,weight\n{COMPOSED},Bern,1,3,2.5\nBern,Basel,0,2,1.5\nBasel,{again},0,1,0.5\n"
    (tmp_path / "board.csv").write_text(rows, encoding="utf-8")
    assert opt(load(tmp_path / "board.csv")).cost == cost
    assert COMPOSED in caplog.text and (cost or again in caplog.text)


def test_a_format_of_null_counts_as_left_out():
    edge = {"u": "a", "v": "b", "lower": 1, "upper": 2, "weight": 1.5}
    assert opt(from_dict({"format": None, "edges": [edge]})).cost == 0
