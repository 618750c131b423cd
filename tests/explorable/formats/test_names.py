import pytest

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
