import math
from fractions import Fraction
from itertools import product
from random import Random

import brute_plane
import pytest

from explorable import Box, Disk, InputError, Polygon, Vertex
from explorable.lengths import Length, never_farther, order_keys, shape, span


def test_equal_lengths_in_different_spellings_are_one_length():
    assert Length(25, -2) == Length(4, 1) == 3
    assert len({Length(Fraction(9, 4)), Length(0, Fraction(3, 2)), Fraction(3, 2)}) == 1
    assert Length(2) != Length(2, Fraction(1, 10**80))


def test_lengths_closer_than_any_float_are_told_apart():
    below = Fraction(math.isqrt(2 * 10**160), 10**80)
    lengths = [Length(2, 1), Length(0, below + 1), Length(0, below + 1 + Fraction(1, 10**80)), Length(2, 1)]
    assert order_keys(lengths) == [1, 0, 2, 1]
    assert below < Length(2) < below + Fraction(1, 10**80)
    assert -math.inf < Length(2) < math.inf


def test_lengths_print_and_convert():
    assert [str(Length(*parts)) for parts in ((2, -1), (2,), (9, 1))] == ["√(2) - 1", "√(2)", "4"]
    assert float(Length(2, -1)) == pytest.approx(math.sqrt(2) - 1)


def test_crossing_polygons_with_no_corner_inside_each_other_touch():
    bar, post = Box(-5, 5, -1, 1), Polygon([(-1, -5), (1, -5), (0, 5)])
    assert span(shape(bar), shape(post))[0] == 0


def test_spans_match_brute_force():
    rng = Random(1)
    for _ in range(150):
        first, second = (vertex.region for vertex in brute_plane.random_board(rng, "intervals", 2, 1).vertices)
        expected = [float(end) for end in brute_plane.limits(first, second)]
        assert [float(end) for end in span(shape(first), shape(second))] == pytest.approx(expected, abs=1e-13)


def test_the_corner_rule_agrees_with_placements():
    rng, sure = Random(2), 0
    for _ in range(60):
        hub, first, second = brute_plane.random_board(rng, "geometric", 3, 2, spread=14).vertices
        if never_farther(shape(hub.region), shape(first.region), shape(second.region)):
            sure += 1
            assert all(
                math.dist(x, a) <= math.dist(x, b) for x, a, b in product(*(v.grid(3) for v in (hub, first, second)))
            )
    assert sure >= 10


@pytest.mark.parametrize("region", [Box(0, 1, 2, 5), Polygon([(0, 0), (0, 3), (4, 1)]), Disk(1, 1, "1/3")])
def test_grids_and_samples_lie_inside(region):
    vertex, rng = Vertex("v", region), Random(3)
    assert all(map(region.contains, [*vertex.grid(7), *(vertex.sample(rng) for _ in range(50))]))


@pytest.mark.parametrize(
    ("corners", "cause"),
    [
        ([(0, 0), (1, 1), (2, 2)], "one line"),
        ([(0, 0), (4, 0), (1, 1), (0, 4)], "not convex"),
        ([(0, 0), (1, 1), (1, 0), (0, 1)], "not in order"),
        ([(0, 0), (1, 0), (0, 0)], "each given once"),
        ([(i, i * i) for i in range(101)], "limit is 100"),
    ],
)
def test_bad_polygons_are_refused(corners, cause):
    with pytest.raises(InputError, match=cause):
        Polygon(corners)
