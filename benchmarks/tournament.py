"""Time the default tournament on three boards of six and seven edges: ``python benchmarks/tournament.py [WORKERS]``."""

import os
import sys
import tempfile
import time
from collections import Counter

from adversary import run_tournament
from explorable import generate

boards = [
    generate("cactus", edges=7, seed=3),
    generate("random", vertices=5, edges=7, seed=1),
    generate("wheel", vertices=4, max_cost=5, seed=2),
]
start = time.perf_counter()
with tempfile.TemporaryDirectory() as folder:
    rows = run_tournament(boards, out=folder, workers=int(sys.argv[1]) if sys.argv[1:] else None).rows
print(f"{len(rows)} rows in {time.perf_counter() - start:.1f} s, with {sum(os.times()[:4]):.1f} s of CPU time")
print(
    "best responses:", dict(Counter(row.worst_case for row in rows if "best-response" in row.adversary and row.ratio))
)
