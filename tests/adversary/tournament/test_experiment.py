from fractions import Fraction
from random import Random
from statistics import fmean

import brute
import pytest

from adversary.experiment import reproduce
from adversary.experiment.draws import Batch, Setup, contenders, play_batch, play_board
from adversary.experiment.table import GRAPHS, VARIANTS, _read
from adversary.games.sampling import mean_and_margin
from algorithms import built_in, expected_cost
from explorable import Board, Edge
from explorable.formats.networks import read_network
from explorable.generators.uncertainty import MODELS, surround


def write_graph(path, rng, size):
    """Made-up points near a lattice, so that many distances are close or equal."""
    points = [f"{n + 1} {20 * (n % 3) + rng.randrange(3)} {20 * (n // 3) + rng.randrange(3)}" for n in range(size)]
    path.write_text("\n".join([f"DIMENSION: {size}", "EDGE_WEIGHT_TYPE: EUC_2D", "NODE_COORD_SECTION", *points]))
    return path


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tsplib")
    for name in GRAPHS:
        write_graph(folder / f"{name}.tsp", Random(name), 6)
    return folder


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed", range(5))
def test_leaving_out_hopeless_edges_changes_nothing(tmp_path, seed, model):
    network = read_network(write_graph(tmp_path / "a.tsp", Random(seed), 9))
    whole = surround(network, Random(seed), model=model)
    part = Board(tuple(whole.edges[edge] for edge in contenders(network)))
    assert len(part.edges) < len(whole.edges) / 2
    for setup in (Setup(), Setup(preprocess=False)):
        assert play_board(part, setup) == play_board(whole, setup)


def test_a_tie_puts_both_edges_into_opt_where_a_near_tie_needs_one():
    """The effect behind the gap in the two-point model: each weight lies just above its lower limit."""
    for second, opt in ((100, 2), (Fraction(1001, 10), 1)):
        inside = Fraction(1, 1000)
        board = Board([Edge(str(n), "u", "v", w - inside, w + 6, weight=w) for n, w in enumerate((100, second))])
        assert brute.opt(board, board.values()) == opt
        assert expected_cost(built_in()["cycle"], board) == 2


def test_each_mean_is_what_its_variant_says(folder):
    found = {(each.variant, each.model, each.algorithm): each for each in reproduce(folder, draws=3, explain=True)}
    assert len(found) == 6 * len(VARIANTS)
    networks = [_read(name, folder / f"{name}.tsp")[0] for name in GRAPHS]
    strata = [play_batch(Batch(network, "two-point", Setup(), 0, range(3))) for network in networks]
    draws = [(draw.costs["cut"], draw.opt, draw.forced) for stratum in strata for draw in stratum]
    expected = {
        "standard": fmean(cost / opt if opt else 1 for cost, opt, _ in draws),
        "free-preprocessing": fmean((cost - k) / (opt - k) if opt > k else 1 for cost, opt, k in draws),
        "unsolved-only": fmean(cost / opt for cost, opt, _ in draws if opt),
        "ratio-of-totals": sum(cost for cost, _, _ in draws) / sum(opt for _, opt, _ in draws),
    }
    assert len(set(expected.values())) == 4
    for variant, mean in expected.items():
        assert found[variant, "two-point", "cut"].mean == pytest.approx(mean)
    standard = found["standard", "two-point", "cut"]
    _, margin = mean_and_margin(*([float(d.costs["cut"] / d.opt) if d.opt else 1 for d in each] for each in strata))
    assert standard.high - standard.mean == pytest.approx(margin)
    assert all(found[variant, "two-point", "cut"].mean != standard.mean for variant in ("untied", "unrounded"))


def test_the_command_repeats_with_any_number_of_workers(cli, folder):
    one, two = (cli("reproduce", folder, "--draws", 2, "--workers", workers, "--json").json for workers in (1, 2))
    assert one == two
    text = cli("reproduce", folder, "--draws", 2, "--workers", 1).out
    for each in one["means"]:
        assert f"{each['mean']:.3f}" in text and f"{each['published']:.2f}" in text


def test_missing_files_are_named(cli, tmp_path):
    (tmp_path / "att48.tsp.gz").touch()
    run = cli("reproduce", tmp_path)
    assert run.status == 2 and "att48.tsp, bayg29.tsp" in run.err and "gunzip" in run.err
    assert "cannot be read" in cli("reproduce", tmp_path / "gone").err
