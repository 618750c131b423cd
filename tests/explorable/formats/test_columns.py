from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from explorable import InputError, from_dict
from explorable.formats import schema

ODD = [None, True, 1, 1.0, 0.1, Decimal("2.50"), Decimal("NaN"), Fraction(3, 2), 10**5000, [1], {}, "", "None", "a"]
ODD += ["0", "-1", "2", "3", "3/2", "1/0", " 1.5 ", "1e0", "inf", "-inf", "1" * 101, "1+1", "lower"]
KEYS = ("name", "u", "v", "lower", "upper", "weight", "cost", "prediction", "closed", "wieght")


def outcome(data):
    try:
        return [(type(each), each, each.known, type(each.lower), type(each.cost)) for each in from_dict(data).ranged]
    except (InputError, ValueError) as error:
        return str(error)


@pytest.mark.parametrize("part", ["edges", "items"])
def test_reading_by_columns_gives_the_same_boards_and_the_same_errors(part, monkeypatch):
    rng, boards = Random(part), []
    for _ in range(1000):
        rows = [{"name": f"e{i}", "lower": "0.5", "upper": 3, "weight": Decimal("1.25")} for i in range(3)]
        for i, row in enumerate(rows):
            row |= {"u": i, "v": str(i + 1)} if part == "edges" else {}
            row |= {"prediction": 2} if len(boards) % 3 == 0 else {}
        for _ in range(rng.randint(0, 2)):
            rng.choice(rows)[rng.choice(KEYS)] = rng.choice(ODD)
        boards.append({"problem": "mst" if part == "edges" else "sorting", part: rows})
    by_columns = list(map(outcome, boards))
    monkeypatch.setattr(schema, "usual_elements", lambda kind, listed, names: [None] * len(listed))
    assert by_columns == list(map(outcome, boards))
    assert 200 < sum(isinstance(each, str) for each in by_columns) < 800
