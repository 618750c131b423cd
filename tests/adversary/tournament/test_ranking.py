from fractions import Fraction
from random import Random
from statistics import fmean

import pytest
from scipy import stats

from adversary.games.sampling import mean_and_margin
from adversary.tournament import Row, rank
from explorable.numbers import INF


def row(algorithm, board, ratio, adversary="x", **changes):
    if isinstance(ratio, str):
        return Row(board, "mst", algorithm, adversary, False, ratio, **changes)
    numbers = {"exact": True, "ratio": ratio, "low": ratio, "high": ratio} | changes
    return Row(board, "mst", algorithm, adversary, False, "ok", **numbers)


def ranks(*rows):
    return {each.algorithm: each.rank for each in rank(rows)}


def test_applying_only_to_easy_boards_is_no_advantage():
    rows = row("a", "easy", 2), row("a", "hard", 9), row("b", "easy", 3), row("b", "hard", "skipped")
    assert ranks(*rows) == {"a": 1, "b": 2}


def test_being_spared_an_adversary_is_no_advantage():
    rows = row("a", "1", 2), row("a", "1", 9, "y"), row("b", "1", 3), row("b", "1", "skipped", "y")
    assert ranks(*rows) == {"a": 1, "b": 2}


@pytest.mark.parametrize("outcome", ["forfeit", "timeout", "crash", "error", INF])
def test_failing_on_a_hard_board_is_no_advantage(outcome):
    assert ranks(row("a", "1", 2), row("a", "2", 9), row("b", "1", 1), row("b", "2", outcome)) == {"a": 1, "b": 2}


def test_an_adversarys_forfeit_is_not_held_against_the_algorithm():
    rows = row("a", "1", 1), row("a", "2", "forfeit", forfeited_by="adversary"), row("b", "1", 2), row("b", "2", 2)
    assert ranks(*rows) == {"a": 1, "b": 2}


@pytest.mark.parametrize("seed", range(20))
def test_where_all_play_everything_the_rank_follows_the_mean_of_the_worst_ratios(seed):
    rng = Random(seed)
    ratios = {(name, board, foe): Fraction(rng.randint(1, 4)) for name in "abcde" for board in "123" for foe in "xy"}
    means = {name: sum(max(ratios[name, board, foe] for foe in "xy") for board in "123") / 3 for name in "abcde"}
    for each in rank(row(name, board, ratio, foe) for (name, board, foe), ratio in ratios.items()):
        assert each.mean == means[each.algorithm]
        assert each.rank == 1 + sum(mean < each.mean for mean in means.values())


@pytest.mark.parametrize(("high", "exact"), [(3, True), (4, False)])
def test_a_standing_is_sampled_if_a_sample_may_set_the_score(high, exact):
    (standing,) = rank([row("a", "1", 3), row("a", "1", 2, "y", exact=False, low=1, high=high)])
    assert (standing.exact, standing.mean, standing.high) == (exact, 3, high)


def test_intervals_are_students_and_welchs():
    rng = Random(1)
    one, two = [rng.random() for _ in range(7)], [5 * rng.random() for _ in range(12)]
    mean, margin = mean_and_margin(one)
    assert (mean - margin, mean + margin) == pytest.approx(stats.ttest_1samp(one, 0).confidence_interval())
    low, high = stats.ttest_ind(one, two, equal_var=False).confidence_interval()
    assert mean_and_margin(one, two) == pytest.approx(((fmean(one) + fmean(two)) / 2, (high - low) / 4))
