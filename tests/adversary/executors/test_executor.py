import os
import subprocess
import sys
import time
from itertools import count, islice
from pathlib import Path

import pytest
from processes import ended, wait_until, written

from adversary.executors import Executor, Failure, Shipped, restart_clock
from explorable import InputError

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")


def run(*tasks, workers=2, **options):
    with Executor(workers, **options) as executor:
        return list(executor.map(lambda task: task(), tasks))


def test_results_come_in_order_although_the_first_task_ends_last(tmp_path):
    flag = tmp_path / "flag"

    def first():
        while not flag.exists():
            time.sleep(0.01)
        return "first"

    assert run(first, *[lambda n=n: n for n in range(10)], flag.touch) == ["first", *range(10), None]


def test_items_are_drawn_lazily_and_the_executor_can_be_used_again():
    with Executor(1) as executor:
        assert list(islice(executor.map(abs, count()), 5)) == [0, 1, 2, 3, 4]
        assert dict(executor.completed(abs, [-7, -8])) == {0: 7, 1: 8}


def test_an_exception_a_crash_and_a_result_that_cannot_travel_each_cost_one_task():
    error, crash, stuck, fine = run(lambda: 1 / 0, lambda: os._exit(7), lambda: (n for n in "ab"), lambda: 4, workers=1)
    assert error == Failure("error", "ZeroDivisionError: division by zero")
    assert crash.kind == "crash" and "exit status 7" in crash.detail
    assert stuck.kind == "error"
    assert fine == 4


def test_a_task_whose_worker_dies_once_is_run_again(tmp_path):
    def unlucky(flag=tmp_path / "flag"):
        if not flag.exists():
            flag.touch()
            os.kill(os.getpid(), 9)
        return "done"

    assert run(unlucky) == ["done"]


def test_a_hang_that_holds_the_interpreter_is_killed():
    with Executor(1, time_limit=0.3) as executor:
        assert [result.kind for result in executor.map(sum, [range(10**18)] * 2)] == ["timeout"] * 2


def test_restarting_the_clock_outlasts_the_time_limit():
    def patient():
        for _ in range(25):
            restart_clock()
            time.sleep(0.1)
        return "done"

    assert run(patient, time_limit=2) == ["done"]


def test_a_task_can_print_and_read_without_harm(capfd):
    assert run(lambda: print("hello") or (os.write(1, b"raw") and sys.stdin.read())) == [""]
    out, err = capfd.readouterr()
    assert out == "" and "hello" in err and "raw" in err


def test_sets_have_one_order_in_all_workers():
    def order():
        return list(set("abcdefghijklm"))

    assert run(order) == run(order)


def test_leaving_the_block_ends_a_busy_worker():
    with Executor(1) as executor:
        pid = next(executor.map(lambda seconds: time.sleep(seconds) or os.getpid(), [0, 10**6]))
    assert ended(pid)


@pytest.mark.parametrize("hang", ["time.sleep(10**6)"] + ["sum(range(10**18))"] * (sys.platform == "linux"))
def test_no_worker_outlives_a_killed_script(tmp_path, hang):
    (tmp_path / "script.py").write_text(
        "import os, pathlib, time\nfrom adversary.executors import Executor\n"
        f"def task(_):\n    pathlib.Path('pid').write_text(str(os.getpid()))\n    {hang}\n"
        "with Executor(1) as executor:\n    list(executor.map(task, [0]))\n"
    )
    with subprocess.Popen([sys.executable, "script.py"], cwd=tmp_path) as script:
        try:
            worker = int(written(tmp_path / "pid"))
        finally:
            script.kill()
    wait_until(lambda: ended(worker))


@pytest.mark.parametrize(
    "options", [{"workers": 0}, {"workers": 10**6}, {"time_limit": 0}, {"time_limit": float("nan")}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError, match="must be"):
        Executor(**options)


def test_a_file_travels_with_the_neighbours_that_it_imports(tmp_path):
    sources = {"mine.py": "import near, json", "near.py": "from kit.deep import x", "kit/deep.py": "x = 1"}
    (tmp_path / "kit").mkdir()
    for name, source in {**sources, "unrelated.py": ""}.items():
        (tmp_path / name).write_text(source)
    spec = f"{tmp_path / 'mine.py'}:idea"
    shipped = Shipped.of(spec)
    assert dict(shipped.files) == {name: source.encode() for name, source in sources.items()}
    assert shipped.here() == spec

    (tmp_path / "kit/deep.py").write_text("x = 2")
    assert Shipped.of(spec).digest != shipped.digest

    def read_the_copy():
        copy = Path(shipped.here().replace("mine.py:idea", "kit/deep.py"))
        return copy, copy.read_text()

    ((copy, text),) = run(read_the_copy)
    assert text == "x = 1" and not copy.exists()
    assert Shipped.of("u-red").here() == "u-red"
