"""A real Dask scheduler and workers, each a process of its own that listens on the loopback address only."""

import json
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest
from processes import ended, wait_until, written

from adversary.executors import Executor
from adversary.tournament import run_tournament
from algorithms import find
from explorable import InputError, LimitError

distributed = pytest.importorskip("distributed")

TRIANGLE = Path(__file__).parents[3] / "examples" / "triangle.json"
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, folder, stack):
        self._folder, self._stack, self.workers = folder, stack, {}
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        wait_until(lambda: written(folder / "scheduler.json").rstrip().endswith("}"))
        self.address = json.loads((folder / "scheduler.json").read_text())["address"]

    def hire(self, count):
        for _ in range(count):
            worker = self._start("worker", self.address, "--nthreads", "1", "--no-nanny", "--local-directory", ".")
            self.workers[worker.pid] = worker
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=120)

    def _start(self, *arguments):
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        process = self._stack.enter_context(subprocess.Popen(command, cwd=self._folder, stderr=subprocess.DEVNULL))
        self._stack.callback(process.kill)
        return process


@pytest.fixture
def cluster(tmp_path_factory):
    with ExitStack() as stack:
        yield Cluster(tmp_path_factory.mktemp("cluster"), stack)


def test_a_problem_reaches_workers_that_lack_its_file(cluster, own_problem, tmp_path):
    cluster.hire(1)
    spec, board = own_problem
    job = {"boards": board, "algorithms": "widest-first", "adversaries": "best-response", "problem": spec}
    local = run_tournament(**job, out=tmp_path / "local", workers=1)

    def remove_the_files(done, total):
        for name in ("rule.py", "count.py"):
            (tmp_path / name).unlink(missing_ok=True)

    remote = run_tournament(**job, out=tmp_path / "remote", scheduler=cluster.address, progress=remove_the_files)
    assert remote.rows == local.rows and remote.rows[0].ratio == 3  # it asks c last, which alone can suffice


def test_own_strategies_reach_the_workers_and_a_killed_worker_changes_nothing(cluster, mine, tmp_path):
    cluster.hire(2)
    for pid in (cluster.scheduler.pid, *cluster.workers):
        assert {each.laddr.ip for each in psutil.Process(pid).net_connections()} == {"127.0.0.1"}
    players = ["u-red", f"{mine}:stalling", find(f"{mine}:boastful"), f"{mine}:crasher"]
    job = {"boards": TRIANGLE, "algorithms": players, "adversaries": ["random", "best-response"], "time_limit": 600}
    local = run_tournament(**job, out=tmp_path / "local", workers=1)
    assert [row.status for row in local.rows] == ["ok"] * 6 + ["crash"] * 2

    def kill_the_stalled_worker():
        child, worker = map(int, written(tmp_path / "trap.pids").split())
        cluster.workers.pop(worker).kill()
        wait_until(lambda: ended(child))

    def hide_the_files(done, total):
        shutil.rmtree(mine.parent, ignore_errors=True)

    (tmp_path / "trap").touch()
    with ThreadPoolExecutor(1) as background:
        killing = background.submit(kill_the_stalled_worker)
        run_tournament(**job, out=tmp_path / "dask", scheduler=cluster.address, progress=hide_the_files)
        killing.result()
    assert (tmp_path / "dask/results.csv").read_bytes() == (tmp_path / "local/results.csv").read_bytes()
    (survivor,) = cluster.workers
    assert psutil.Process(survivor).children() == []


def test_a_scheduler_without_workers_or_one_that_dies_ends_the_run_with_a_message(cluster, monkeypatch):
    monkeypatch.setattr("adversary.executors.cluster.CONNECT_SECONDS", 3)
    with monkeypatch.context() as patch, Executor(scheduler=cluster.address) as executor:
        patch.setattr("adversary.executors.cluster.PATIENCE_SECONDS", 0)
        with pytest.raises(LimitError, match="no workers"):
            list(executor.map(abs, [1]))

    def items():
        yield 1
        cluster.scheduler.kill()

    with Executor(scheduler=cluster.address) as executor, pytest.raises(InputError, match="scheduler tcp://127"):
        list(executor.map(abs, items()))


def test_an_address_without_a_scheduler_is_reported(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("adversary.executors.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        run = cli("tournament", TRIANGLE, "--scheduler", address, "--out", tmp_path / "out")
    assert run.status == 2 and "cannot connect" in run.err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("address", ["", "127.0.0.1", "foo://127.0.0.1:1", "127.0.0.1:port", "127.0.0.1:99999"])
def test_a_malformed_address_is_refused_before_connecting(address):
    with pytest.raises(InputError, match="is not an address"):
        Executor(scheduler=address)
