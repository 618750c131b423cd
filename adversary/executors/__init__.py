"""Long jobs: a map over local processes or a Dask cluster that outlives its workers, and a journal to resume from."""

from adversary.executors.executor import Executor
from adversary.executors.journal import Journal, read_journal
from adversary.executors.parcel import Parcel
from adversary.executors.shipping import Shipped
from adversary.executors.worker import Failure, restart_clock

__all__ = ["Executor", "Failure", "Journal", "Parcel", "Shipped", "read_journal", "restart_clock"]
