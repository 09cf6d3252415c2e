"""The log, step by step, in the user's labels."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from .replay import ADD_NODE, REMOVE, Replay


@dataclass(frozen=True)
class Step:
    """One application of a rule.

    Attributes
    ----------
    rule : str
    node
        Where the rule was applied.
    in_cover, out_of_cover : tuple
        The nodes that the step decided.
    deferred : tuple
        Nodes that it removed, but whose side follows from the cover of what is left.
    added : tuple
        New nodes.
    """

    rule: str
    node: Hashable
    in_cover: tuple[Hashable, ...]
    out_of_cover: tuple[Hashable, ...]
    deferred: tuple[Hashable, ...]
    added: tuple[Hashable, ...]


def read_steps(replay: Replay) -> Iterator[Step]:
    log, labels = replay.log, replay.labels
    edits, records, ends = log.edits.tolist(), log.records.tolist(), log.ends.tolist()
    for i in range(replay.count):
        own_edits = edits[ends[i][0] : ends[i + 1][0]]
        removed = [v for kind, v, _ in own_edits if kind == REMOVE]
        certain = _lifted(records[ends[i][1] : ends[i + 1][1]])
        yield Step(
            log.names[log.rules[i]],
            labels[log.nodes[i]],
            tuple(labels[v] for v in removed if v not in certain),
            tuple(labels[v] for v in removed if certain.get(v)),
            tuple(labels[v] for v in removed if certain.get(v) is False),
            tuple(labels[v] for kind, v, _ in own_edits if kind == ADD_NODE),
        )


def _lifted(records: list[int]) -> dict[int, bool]:
    """The nodes that these records may take out of the cover, and whether they always do."""
    certain = {}
    end = len(records)
    while end:
        header, v = records[end - 2 : end]
        if header != 1:  # a record that follows an empty list of nodes never fires
            certain[v] = header == 0
        end -= 2 + header // 2
    return certain
