import pytest

from adversary.executors import Journal, read_journal
from explorable import InputError

JOB = {"seed": 1, "board": {"a": {"digest": "00"}}}


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "out" / "journal.jsonl"
    with Journal(path, "test", JOB) as journal:
        journal.add("a", {"name": "ä\n"})
        journal.add("b", (1, 2))
    return path


def test_a_kill_at_any_byte_loses_only_the_line_being_written(path):
    whole = path.read_bytes()
    for size in range(len(whole) + 1):
        path.write_bytes(whole[:size])
        with Journal(path, "test", JOB) as journal:
            assert len(journal.records) == max(0, whole[:size].count(b"\n") - 1)
            for key, record in {"a": {"name": "ä\n"}, "b": [1, 2]}.items():
                if key not in journal.records:
                    journal.add(key, record)
        assert path.read_bytes() == whole


@pytest.mark.parametrize(
    ("kind", "job", "message"),
    [
        ("test", JOB | {"seed": 2}, "seed was 1 and is now 2"),
        ("test", JOB | {"board": {"a": {"digest": "11"}}}, "board a has changed"),
        ("test", JOB | {"board": {**JOB["board"], "b": {}}}, "board b is new"),
        ("test", JOB | {"board": {}}, "board a is missing"),
        ("search", JOB, "holds a test, not a search"),
    ],
)
def test_another_job_is_refused_and_the_file_is_left_alone(path, kind, job, message):
    before = path.read_bytes()
    with pytest.raises(InputError, match=message):
        Journal(path, kind, job)
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [('"format":1', '"format":2', "has format 2"), ('{"key":"a"', "{oops", "line 2"), ('"job"', '"x"', "line 1")],
)
def test_a_future_or_damaged_journal_is_refused(path, old, new, message):
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        read_journal(path, "test")


def test_somebody_elses_file_is_not_taken_for_a_torn_journal(path):
    path.write_text("my notes")
    with pytest.raises(InputError, match="line 1"):
        Journal(path, "test", JOB)
    assert path.read_text() == "my notes"


def test_one_run_writes_at_a_time_while_anyone_may_read(path):
    with Journal(path, "test", JOB):
        with pytest.raises(InputError, match="another run"):
            Journal(path, "test", JOB)
        assert read_journal(path, "test") == (JOB, {"a": {"name": "ä\n"}, "b": [1, 2]})
