"""Checks a lower bound on a graph's vertex covers: python _checker.py GRAPH.dimacs CERTIFICATE

This file stands alone, and its arithmetic is exact. docs/certificates.md defines the steps and
says why each is sound. They bound the weight of the independent set that a cover leaves out.
"""

import functools
import gzip
import json
import math
import sys
import zlib
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import IO, Any

HEADER = b"nx-mwvc certificate 1"
LIMB, MOST_LIMBS, MOST_EXPANSION, MOST_LEVELS, DEEPEST = 10**30, 10_000, 100, 64, 8
MOST_NAMED, MOST_SETS, MOST_PAIRS, MOST_COVERED = 64, 2**17, 2**21, 2**14
SHAPES = bytes(48 if 48 <= byte <= 57 else 32 if byte in b" ;" else 33 for byte in range(256))
Exact = int | Fraction
Numbers = list[int]


def require(holds: object, complaint: str) -> None:
    if not holds:
        raise ValueError(complaint)


class Reader:
    """Gives each line as a word and groups of numbers, none of them negative."""

    def __init__(self, file: IO[bytes], size: int) -> None:
        self.room, self.longest = 2**22 + 32 * size, 2**20 + 128 * size
        self.left = self.longest + MOST_EXPANSION * file.seek(0, 2)
        file.seek(0)
        self.file, self.number, self.word = gzip.GzipFile(fileobj=file, mode="rb"), 1, "header"

    def next(self) -> tuple[str, list[Numbers]]:
        self.number, self.word = self.number + 1, "unread"
        line = self.file.readline(self.longest)
        self.left -= len(line)
        require(line.endswith(b"\n"), "the line is cut off, missing or too long")
        require(self.left >= 0, "the file unpacks to too much")
        word, _, rest = line.rstrip().partition(b" ")
        self.word, shape = word[:20].decode() if word.isalpha() else "?", rest.translate(SHAPES)
        require(b"!" not in shape and b"0" * 41 not in shape, "not numbers of up to 40 digits")
        return self.word, json.loads(f"[[{rest.decode().replace(' ', ',').replace(';', '],[')}]]")


class Scope:
    """A graph on the nodes 0, 1, 2 and so on, with whole weights of 0 or more."""

    STEPS: tuple[str, ...]

    def __init__(self, reader: Reader, near: list[set[int]], weight: Numbers, depth: int) -> None:
        require(depth <= DEEPEST, "the proof is nested too deeply")
        self.reader, self.near, self.weight, self.depth = reader, near, weight, depth
        self.held, self.result = 0, -1

    def run(self) -> int:
        """Follow the steps, and return a weight that no independent set exceeds."""
        while self.result < 0:
            word, groups = self.reader.next()
            require(word in self.STEPS, "there is no such step here")
            getattr(self, word)(*groups)
        return self.result

    def bound_of(self, kind: type["Scope"], nodes: Numbers, weight: Numbers) -> int:
        """Run a proof about the subgraph on `nodes`, which it numbers from 0."""
        place = {v: i for i, v in enumerate(nodes)}
        require(len(place) == len(nodes) == len(weight), "each node must come once, with a weight")
        near = [{place[u] for u in self.near[v] if u in place} for v in nodes]
        return kind(self.reader, near, weight, self.depth + 1).run()

    def require_clique(self, nodes: Numbers) -> None:
        members = set(nodes)
        for v in nodes:
            require(len(self.near[v] & members) == len(nodes) - 1, "the nodes are no clique")

    def weigh(self, nodes: Iterable[int]) -> int:
        return sum(map(self.weight.__getitem__, nodes))

    def hold(self, count: int) -> None:
        self.held += count
        require(self.held <= self.reader.room, "the proof needs too much memory")


class Reduction(Scope):
    """No set of the first graph outweighs the best set of the present one by more than `gain`."""

    STEPS = ("pay", "drop", "replace", "part", "done")
    gain = 0

    def pay(self, *payments: Numbers) -> None:
        for amount, *clique in payments:
            if len(clique) != 2 or clique[0] not in self.near[clique[1]]:
                self.require_clique(clique)
            self.gain += amount
            for v in clique:
                self.weight[v] -= amount
                if self.weight[v] <= 0:
                    self.remove(v)

    def drop(self, chain: Numbers) -> None:
        require(2 <= len(chain) <= MOST_NAMED, "the chain is too short or too long")
        for i, v in enumerate(chain[1:-1], 1):
            rivals = sorted(self.near[v], key=lambda u: len(self.near[u]))
            require(any(self.swaps(u, chain[:i], v) for u in rivals), f"node {v} does not follow")
        require(self.swaps(chain[-1], chain[:-1], None), "the last node cannot be swapped in")
        self.remove(chain[0])

    def swaps(self, u: int, assumed: Numbers, absent: int | None) -> bool:
        """Whether u can enter, at no loss, each set that has `assumed` and lacks `absent`."""
        leaving = self.near[u].difference(*(self.near[v] for v in assumed), [absent])
        return bool(leaving & {*assumed}) and self.weight[u] >= self.weigh(leaving)

    def replace(self, head: Numbers, *groups: Numbers) -> None:
        near, (gain, *part), nodes = self.near, head, [group[0] for group in groups[::2]]
        bits = {v: 1 << i for i, v in enumerate(part[:MOST_NAMED])}
        require(len(bits) == len(part), "the part is too large, or repeats a node")
        require(len(set(nodes[:MOST_NAMED])) == len(nodes), "too many stand-ins, or a repeated one")
        frees = [sum(bits[u] for u in part if u == v or near[u] <= near[v]) for v in part]
        before = self.independent_sets(part, frees)
        sources = [set(group[2:]) for group in groups[::2]]
        needs = [sum(bits[u] for u in group) for group in sources]
        outside = [set().union(*(near[u] for u in group)).difference(part) for group in sources]
        for i, (v, rivals) in enumerate(zip(nodes, groups[1::2], strict=True)):
            if v == len(near):
                near.append(set())
                self.weight.append(0)
            else:
                needs[i] |= bits[v]
            require(set(nodes[:i]).issuperset(rivals), "a rival is no earlier stand-in")
            self.weight[v] = groups[2 * i][1]
            joined = outside[i].union(rivals) - near[v]
            self.hold(1 + len(joined))
            near[v] |= joined
            for u in joined:
                near[u].add(v)
        self.remove(*bits.keys() - nodes)
        after = self.independent_sets(nodes, needs)
        require(len(before) * len(after) <= MOST_PAIRS, "there are too many sets to compare")
        for old, _, free in [entry for entry in before if entry[0] > gain]:
            matched = any(new + gain >= old and not need & ~free for new, _, need in after)
            require(matched, "a set of the part has no match among the stand-ins")
        self.gain += gain

    def independent_sets(self, nodes: Numbers, tags: Numbers) -> list[tuple[int, int, int]]:
        """Each set's weight, its members as bits, and the union of their tags."""
        sets = [(0, 0, 0)]
        for i, v in enumerate(nodes):
            rivals = sum([1 << j for j in range(i) if nodes[j] in self.near[v]])
            weight, tag = self.weight[v], tags[i]
            sets += [(w + weight, s | 1 << i, t | tag) for w, s, t in sets if not s & rivals]
            require(len(sets) <= MOST_SETS, "there are too many sets to list")
        return sets

    def part(self, nodes: Numbers) -> None:
        self.gain += self.bound_of(Search, nodes, [self.weight[v] for v in nodes])
        self.remove(*nodes)

    def done(self, _: Numbers) -> None:
        self.result = self.gain + sum(self.weight)

    def remove(self, *nodes: int) -> None:
        for v in nodes:
            around, self.near[v], self.weight[v] = self.near[v], set(), 0
            for u in around:
                self.near[u].discard(v)


class Search(Scope):
    """A case is the sets that have all `chosen` nodes and otherwise only `open` ones.

    Each set heavier than `target` is in the present case or a waiting one, within its `bound`.
    """

    STEPS = ("goal", "branch", "close", "reduce", "clique", "lemma", "round", "forget", "price")

    def __init__(self, reader: Reader, near: list[set[int]], weight: Numbers, depth: int) -> None:
        super().__init__(reader, near, weight, depth)
        self.target, self.bound, self.open = 0, sum(weight), set(range(len(near)))
        self.chosen: Numbers = []
        self.trail: Numbers = []  # the nodes that are not open, in order
        self.waiting: list[tuple[int, int, int]] = []
        self.rows: list[tuple[int, dict[int, int]]] = []
        self.far: Numbers = []  # as bits: each node, and all that it has no edge to

    def goal(self, numbers: Numbers) -> None:
        require(numbers[0] >= self.target, "the goal may not fall")
        self.target = numbers[0]

    def branch(self, nodes: Numbers) -> None:
        self.waiting.append((self.bound, len(self.trail) + 1, len(self.chosen)))  # it stays shut
        self.choose({nodes[0]})

    def shut(self, nodes: set[int]) -> None:
        require(nodes <= self.open, "a node is not open")
        self.open -= nodes
        self.trail += nodes

    def choose(self, nodes: set[int]) -> None:
        self.shut(nodes)
        self.chosen += nodes
        for v in nodes:
            self.shut(self.open & self.near[v])
            if self.near[v] & nodes:
                self.bound = 0  # the case is empty

    def close(self, capacity: Numbers, *groups: Numbers) -> None:
        if self.bound > self.target:
            total, weight = sum(capacity) + self.weigh(self.chosen), self.weight
            paid = self.cover(capacity, groups) if groups else [0] * len(weight)
            total += sum([weight[v] - paid[v] for v in self.open if weight[v] > paid[v]])
            require(total <= self.target, "the bound is above the goal")
        self.result = -1 if self.waiting else self.target
        self.bound, shut, chosen = self.waiting.pop() if self.waiting else (0, 0, 0)
        self.open.update(self.trail[shut:])
        del self.trail[shut:], self.chosen[chosen:]

    def cover(self, capacity: Numbers, groups: Sequence[Numbers]) -> Numbers:
        """A payment to each node, such that no independent set gets more than all the capacity."""
        size = len(self.near)
        require(size <= MOST_COVERED, "the part is too large for cliques in a close")
        if not self.far:
            self.far = [2**size - 1 - sum([1 << u for u in around]) for around in self.near]
        far, paid, cliques = self.far, [0] * size, []
        for amount, members in zip(capacity, groups, strict=False):
            clique = 0
            for v in members:
                if clique & far[v]:
                    raise ValueError("the nodes are no clique")
                clique |= 1 << v
                paid[v] += amount
            cliques.append(clique)
        for v, share, *named in groups[len(capacity) :]:
            possible = far[v]
            if not share:
                for c in named:
                    require(not cliques[c] & possible, "the node cannot join the clique")
                    cliques[c] |= 1 << v
                    paid[v] += capacity[c]
                continue
            for c in named[:-1]:
                unit = cliques[c] & possible
                require(not unit & (unit - 1), "a clique has more than one node left")
                possible &= far[unit.bit_length() - 1] if unit else 0
            require(not cliques[named[-1]] & possible, "the cliques do not conflict")
            for c in named:
                capacity[c] -= share
            paid[v] += share
        require(min(capacity) >= 0, "a clique has given more than its capacity")
        return paid

    def reduce(self, _: Numbers) -> None:
        rest = self.bound_of(Reduction, nodes := sorted(self.open), [self.weight[v] for v in nodes])
        self.bound = min(self.bound, rest + self.weigh(self.chosen))

    def clique(self, nodes: Numbers) -> None:
        self.require_clique(nodes)
        self.add_row(1, dict.fromkeys(nodes, 1))

    def lemma(self, nodes: Numbers, factors: Numbers) -> None:
        self.add_row(self.bound_of(Search, nodes, factors), dict(zip(nodes, factors, strict=True)))

    def round(self, head: Numbers, nodes: Numbers) -> None:
        divisor, (limit, sums) = head[0], self.add_up(head[1:], Counter(nodes))
        whole, rest = divmod(limit + len(nodes), divisor)
        step = divisor - rest
        terms = {v: step * (f // divisor) + max(f % divisor - rest, 0) for v, f in sums.items()}
        self.add_row(step * whole, {v: factor for v, factor in terms.items() if factor})

    def add_row(self, limit: int, terms: dict[int, int]) -> None:
        require(max([limit, *terms.values()]) < 2**64, "the row's numbers are too large")
        self.hold(1 + len(terms))
        self.rows.append((limit, terms))

    def add_up(self, pairs: Numbers, sums: Any) -> tuple[int, Any]:
        """Add multiples of rows to `sums`, and give the same multiples of their limits."""
        total = 0
        for row, multiple in dict(zip(pairs[::2], pairs[1::2], strict=True)).items():
            limit, terms = self.rows[row]
            total += multiple * limit
            for v, factor in terms.items():
                sums[v] += multiple * factor
        return total, sums

    def forget(self, _: Numbers) -> None:
        self.rows, self.held = [], 0

    def price(self, head: Numbers, dropped: Numbers, taken: Numbers) -> None:
        scale, (total, costs) = head[0], self.add_up(head[1:], [0] * len(self.near))
        profit = [scale * weight - cost for weight, cost in zip(self.weight, costs, strict=True)]
        total += sum(profit[v] for v in [*self.chosen, *(v for v in self.open if profit[v] > 0)])
        self.bound = min(self.bound, total // scale)
        spare = total - scale * (self.target + 1)
        require(all(-profit[v] > spare for v in dropped), "a dropped node might be needed")
        require(all(profit[v] > spare for v in taken), "a taken node might be left out")
        self.shut({*dropped})
        self.choose({*taken})


def fraction(top: Numbers, bottom: Numbers, most_limbs: int) -> Exact:
    require(max(len(top), len(bottom)) <= most_limbs, "a number is too long")
    a, b = (functools.reduce(lambda n, limb: n * LIMB + limb, side, 0) for side in (top, bottom))
    return a if b == 1 else Fraction(a, b)


def settle(graph: Reduction, heavy: Numbers) -> Exact:
    """Remove the nodes that some lightest cover is known to hold or lack; give what it holds."""
    near, weight = graph.near, graph.weight
    barred = [v for v, w in enumerate(weight) if w == math.inf]
    forced = {v for v, w in enumerate(weight) if w < 0 or v in near[v]}
    forced.update(*(near[v] for v in barred))
    require(forced.isdisjoint(barred), "the graph has no cover of finite weight")
    settled = graph.weigh(forced)
    graph.remove(*forced, *barred)
    for v in heavy:
        require(weight[v] >= graph.weigh(near[v]), f"node {v} does not outweigh its neighbours")
        settled += graph.weigh(near[v])
        graph.remove(v, *near[v])
    return settled


def follow(reader: Reader, graph: Reduction) -> Exact:
    require(reader.file.readline(99).rstrip() == HEADER, "this is no certificate of version 1")
    word, (size, heavy, *groups) = reader.next()
    require(word == "graph" and size == [len(graph.near)], "it is not for a graph of this size")
    require(len(groups) <= 3 * MOST_LEVELS, "there are too many levels")
    settled, rests = settle(graph, heavy), list[Any](graph.weight)
    longest = max((w.numerator * w.denominator for w in set(rests)), default=0).bit_length()
    levels, whole = [], [0] * len(rests)
    for (worth, nearest), top, bottom in zip(*[iter(groups)] * 3, strict=True):
        unit = fraction(top, bottom, 20 + longest // 50)
        digits = [(2 * w + unit) // (2 * unit) if nearest else w // unit for w in rests]
        require(worth * sum(map(abs, digits)) < 2**64, "the whole weights are too large")
        rests = [w - digit * unit for w, digit in zip(rests, digits, strict=True)]
        whole = [w + worth * digit for w, digit in zip(whole, digits, strict=True)]
        most = worth * sum([digit for digit in digits if digit > 0])
        levels.append((worth, unit, most, sum([w for w in rests if w < 0])))
    graph.weight = whole[:]
    graph.remove(*[v for v, w in enumerate(whole) if w <= 0])
    owed = sum(whole) - graph.run()
    # A cover has just `count` units of a level and owes the rest below, or it has more units.
    bounds, least = [], 0
    for i, (worth, unit, _, least) in enumerate(levels):
        count = -((sum(level[2] for level in levels[i + 1 :]) - owed) // worth)
        settled, owed = settled + count * unit, owed - count * worth
        bounds.append(settled + unit + least)
    word, ((negative,), top, bottom) = reader.next()
    claim = fraction(top, bottom, MOST_LIMBS) * (-1 if negative else 1)
    require(word == "bound" and claim <= min([settled + least, *bounds]), "it is not proved")
    require(not reader.file.read(1), "there is more after the bound")
    return claim


def check(weights: Iterable[Any], edges: Iterable[Sequence[int]], file: IO[bytes]) -> Exact:
    """The bound that `file` proves for these edges between the nodes 0, 1, 2 and so on."""
    given: list[Any] = [Decimal(repr(w)) if type(w) is float else w for w in weights]
    given = [w if type(w) is int else math.inf if w == math.inf else Fraction(w) for w in given]
    near: list[set[int]] = [set() for _ in given]
    for u, v in edges:
        near[u].add(v)
        near[v].add(u)
    reader = Reader(file, len(near) + sum(map(len, near)) // 2)
    try:
        return follow(reader, Reduction(reader, near, given, 0))
    except (ValueError, EOFError, gzip.BadGzipFile, zlib.error) as error:
        reason = str(error)
    except (LookupError, TypeError, ZeroDivisionError):
        reason = "it is malformed, or names something that does not exist"
    raise ValueError(f"bad certificate: line {reader.number} ({reader.word}): {reason}")


def main(graph: str, certificate: str) -> None:
    opener: Any = gzip.open if graph.endswith(".gz") else open
    with opener(graph, "rt", encoding="utf-8-sig", errors="replace") as text:
        head, *rows = [row for row in map(str.split, text) if row and row[0][0] != "c"] or [[]]
    require(len(head) == 4 and head[0] == "p", "the graph must start with 'p edge NODES EDGES'")
    place = {str(v + 1): v for v in range(int(head[2]))}
    for row in rows:
        known = len(row) == 3 and row[0] in ("e", "n", "v") and row[1] in place
        require(known and (row[0] != "e" or row[2] in place), f"the graph has the bad line {row}")
    given = {v: Decimal(weight) for kind, v, weight in rows if kind != "e"}
    edges = [(place[u], place[v]) for kind, u, v in rows if kind == "e"]
    with open(certificate, "rb") as file:
        print("no cover weighs less than", check([given.get(v, 1) for v in place], edges, file))


if __name__ == "__main__":
    try:
        main(*sys.argv[1:]) if len(sys.argv) == 3 else sys.exit(__doc__)
    except (OSError, ValueError, ArithmeticError) as error:
        sys.exit(f"error: {error}")
