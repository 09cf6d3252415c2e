"""Holds results against the index."""

from collections.abc import Iterable, Mapping

from .catalog import OTHERS
from .index import Entry
from .measure import Result
from .tables import number

Runs = list[tuple[Entry, dict[str, Result]]]


def audit(runs: Iterable[tuple[Entry, Mapping[str, Result]]]) -> list[str]:
    """Return our faults and the index's. Print news and the peers' faults, which fail no run.

    A false proof is marked `wrong`, so that it is not counted.
    """
    faults = []
    for entry, results in runs:
        for solver, result in results.items():
            where = f"{entry.name}, {solver}"
            if result.weight is not None and result.weight < entry.best:
                finding = f"{where}: a valid cover of {number(result.weight)} beats the index"
                if entry.proved:
                    faults.append(f"{finding}, which calls {number(entry.best)} optimal")
                else:
                    print(f"News: {finding} ({number(entry.best)}).\n")
            known = min([entry.best, *(r.weight for r in results.values() if r.weight is not None)])
            bound = result.weight if result.proved else result.lower_bound
            if bound is not None and bound > known:
                result.status = "wrong"
                finding = f"{where}: claims {number(bound)} or more, but {number(known)} exists"
            elif result.failed:
                finding = f"{where}: {result.status}"
            else:
                continue
            if solver not in OTHERS:
                faults.append(finding)
            elif result.status not in ("killed", "unsupported"):
                print(f"Peer's fault: {finding}.\n")
    return faults
