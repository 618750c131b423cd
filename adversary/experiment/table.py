"""The table of mean ratios beside the published one, and the variants that show what moves it."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from pathlib import Path
from statistics import fmean
from typing import Any, TypeAlias

from adversary.executors import Executor, Failure
from adversary.experiment.draws import ALGORITHMS, Batch, Draw, Setup, contenders, play_batch
from adversary.games.sampling import mean_and_margin
from explorable.display import Block, Printed, ShownTable
from explorable.errors import ExplorableError, InputError
from explorable.formats.networks import read_network
from explorable.formats.networks.network import Network, distance
from explorable.generators.uncertainty import MODELS
from explorable.labels import Evidence
from explorable.numbers import Limit, ratio
from explorable.progress import counting, watched

GRAPHS = (
    *("att48", "bayg29", "bays29", "berlin52", "brazil58", "dantzig42", "eil51", "eil76", "fri26", "gr17"),
    *("gr21", "gr24", "gr48", "hk48", "pr76", "st70", "swiss42", "ulysses16", "ulysses22"),
)
PUBLISHED = {
    "uniform": {"cycle": 1.39, "cut": 1.39, "random": 1.11},
    "two-point": {"cycle": 1.44, "cut": 1.44, "random": 1.16},
}
MAX_DRAWS = 10_000
_BATCH = 20

Count: TypeAlias = Callable[[Fraction, Draw], tuple[Limit, Limit]]
"""What a draw, with an algorithm's cost on it, adds to the numerator and the denominator of the mean."""


def _each_ratio(cost: Fraction, draw: Draw) -> tuple[Limit, Limit]:
    return ratio(cost, draw.opt), 1


VARIANTS: Mapping[str, tuple[Setup, Count]] = {
    "standard": (Setup(), _each_ratio),
    "unrounded": (Setup("unrounded"), _each_ratio),
    "untied": (Setup("untied"), _each_ratio),
    "no-preprocessing": (Setup(preprocess=False), _each_ratio),
    "free-preprocessing": (Setup(), lambda cost, draw: (ratio(cost - draw.forced, draw.opt - draw.forced), 1)),
    "unsolved-only": (Setup(), lambda cost, draw: _each_ratio(cost, draw) if draw.opt else (0, 0)),
    "ratio-of-totals": (Setup(), lambda cost, draw: (cost, draw.opt)),
}


@dataclass(frozen=True)
class Mean:
    """An algorithm's mean ratio over all graphs and draws: a sample, with its 95% confidence interval.

    Args:
        variant, model, algorithm: The names of the experiment's variant, of the model of true values, and of the
            algorithm.
        mean: Our mean.
        low, high: Its interval.
        published: The published mean.
        by_graph: Our mean on each graph.
    """

    variant: str
    model: str
    algorithm: str
    mean: float
    low: float
    high: float
    published: float
    by_graph: Mapping[str, float]

    @property
    def evidence(self) -> Evidence:
        return Evidence("scenarios", "sample")


class Means(Printed, tuple[Mean, ...]):
    """A tuple with the ``Mean`` of each variant, model and algorithm."""

    draws: int

    def blocks(self) -> Iterator[Block]:
        rows = [
            (
                *(each.variant, each.model, each.algorithm),
                *(f"{each.mean:.3f}", f"{each.low:.3f} to {each.high:.3f}"),
                *(f"{each.published:.2f}", f"{each.mean - each.published:+.3f}"),
            )
            for each in self
        ]
        yield ShownTable(("variant", "model", "algorithm", "ours", "95% interval", "published", "gap"), rows)
        graphs, evidence = len(self[0].by_graph), self[0].evidence
        yield f"\nOurs is {evidence}: the mean of cost / OPT over {graphs} graphs and {self.draws} draws of each."

    def records(self) -> list[dict[str, Any]]:
        """A dict for each mean, as ``pandas.DataFrame`` takes them."""
        return [asdict(each) | {"label": each.evidence.label} for each in self]


@watched(counting("boards"))
def reproduce(
    folder: str | os.PathLike[str],
    *,
    draws: int = 100,
    seed: int = 0,
    explain: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Means:
    """Repeat the TSPLIB experiment of Focke, Megow and Meißner.

    Args:
        folder: Your copy of TSPLIB's .tsp files.
        draws: The boards for each graph and model.
        seed: Decides the draws.
        explain: Run the variants too, on the same draws.
        workers: How many local processes to use; by default one per core.
        scheduler: The address of a Dask scheduler to use instead.
        progress: Is told how many boards are done, and how many there are.
    """
    if not 2 <= draws <= MAX_DRAWS:
        raise InputError(f"draws: must be from 2 to {MAX_DRAWS:,}, found {draws}")
    variants = VARIANTS if explain else {"standard": VARIANTS["standard"]}
    graphs = {name: _read(name, path) for name, path in _find(Path(folder)).items()}
    setups = dict.fromkeys(setup for setup, _ in variants.values())
    batches = [
        Batch(exact if setup.distances == "unrounded" else given, model, setup, seed, range(draws)[at : at + _BATCH])
        for setup in setups
        for model in MODELS
        for given, exact in graphs.values()
        for at in range(0, draws, _BATCH)
    ]
    played: dict[tuple[Setup, str], dict[str, list[Draw]]] = defaultdict(lambda: defaultdict(list))
    done, total = 0, sum(len(batch.draws) for batch in batches)
    with Executor(workers, scheduler) as executor:
        for batch, result in zip(batches, executor.map(play_batch, batches), strict=True):
            if isinstance(result, Failure):
                raise ExplorableError(f"{batch.network.name}, {batch.model}: {result.detail}")
            played[batch.setup, batch.model][batch.network.name] += result
            done += len(result)
            if progress:
                progress(done, total)
    means = Means(
        _mean(variant, model, algorithm, count, played[setup, model])
        for variant, (setup, count) in variants.items()
        for model in MODELS
        for algorithm in ALGORITHMS
    )
    means.draws = draws
    return means


def _mean(variant: str, model: str, algorithm: str, count: Count, played: Mapping[str, Sequence[Draw]]) -> Mean:
    """The graphs are fixed and only the draws vary, so each graph is a stratum. A quotient is linearised."""
    terms = {name: [count(draw.costs[algorithm], draw) for draw in draws] for name, draws in played.items()}
    pooled = [term for listed in terms.values() for term in listed]
    mean, scale = _quotient(pooled), fmean(below for _, below in pooled) or 1
    residues = ([(float(above) - mean * float(below)) / scale for above, below in listed] for listed in terms.values())
    _, margin = mean_and_margin(*residues)
    by_graph = {name: _quotient(listed) for name, listed in terms.items()}
    return Mean(variant, model, algorithm, mean, mean - margin, mean + margin, PUBLISHED[model][algorithm], by_graph)


def _quotient(terms: Sequence[tuple[Limit, Limit]]) -> float:
    return float(ratio(*(Fraction(sum(side)) for side in zip(*terms, strict=True))))


def _find(folder: Path) -> dict[str, Path]:
    try:
        present = {path.name.lower(): path for path in folder.iterdir()}
    except OSError as error:
        raise InputError(f"{folder}: cannot be read as a folder of TSPLIB files: {error.strerror}") from None
    if missing := [f"{name}.tsp" for name in GRAPHS if f"{name}.tsp" not in present]:
        hint = "; unpack the .gz files with gunzip" if any(f"{name}.gz" in present for name in missing) else ""
        raise InputError(
            f"{folder}: lacks {len(missing)} of the {len(GRAPHS)} TSPLIB files: {', '.join(missing)}{hint}"
        )
    return {name: present[f"{name}.tsp"] for name in GRAPHS}


def _read(name: str, path: Path) -> tuple[Network, Network]:
    """The graph with TSPLIB's distances, and with the Euclidean ones if those are what TSPLIB has rounded."""
    network = replace(read_network(path), name=name)
    network = unrounded = network.keeping(contenders(network))
    with suppress(InputError):  # the file has no coordinates
        at = read_network(path, planar=True).positions
        lengths = [distance(at[u], at[v]) for u, v in network.ends]
        if all(2 * abs(length - weight) <= 1 for length, weight in zip(lengths, network.weights, strict=True)):
            unrounded = replace(network, weights=lengths)
    return network, unrounded
