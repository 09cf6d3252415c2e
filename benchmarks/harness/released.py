"""Times the first release, which is installed for another Python, to scale the index's times."""

import pickle
import subprocess
import sys
from pathlib import Path

from .problem import Problem

SCRIPT = """
import pickle, sys, time
import nx_mwvc
matrix, weights, limit = pickle.load(sys.stdin.buffer)
started = time.perf_counter()
optimal = nx_mwvc.solve(matrix, weights, time_limit=limit, progress=False).optimal
print(time.perf_counter() - started if optimal else "")
"""


def released_seconds(python: Path, problem: Problem, limit: float) -> float | None:
    """None without a proof."""
    task = pickle.dumps((problem.matrix(), problem.weights, limit))
    done = subprocess.run([python, "-I", "-c", SCRIPT], input=task, capture_output=True, check=True)
    seconds = float(done.stdout) if done.stdout.strip() else None
    print(f"{problem.name}, released: {seconds}", file=sys.stderr)
    return seconds
