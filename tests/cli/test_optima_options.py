import json
from decimal import Decimal

import networkx as nx
import pytest
from running import PAW, edge_lines, run, saved

PATH = "a b\nb c\nc d\n"


def test_all_and_best(tmp_path):
    path, paw = saved(tmp_path, PATH), saved(tmp_path, PAW, "paw")
    assert sorted(run("solve", path, "--all").out.splitlines()) == ["2: a c", "2: b c", "2: b d"]
    assert run("solve", paw, "--best", 2).out == "12: 1 3\n13: 2 3\n"
    assert run("solve", paw, "--all", "--slack", 1, "--list").out == "1\n3\n\n2\n3\n"
    assert run("solve", paw, "--best", 9, "--problem", "clique", "--json").json == {
        "problem": "clique",
        "complement": False,
        "status": "complete",
        "answers": [{"weight": 18, "clique": [1, 2, 3]}, {"weight": 15, "clique": [3, 4]}],
    }


def test_decimal_weights_keep_their_digits(tmp_path):
    path = saved(tmp_path, "p edge 3 2\nn 1 0.1\nn 2 0.3\nn 3 0.2\ne 1 2\ne 2 3\n")
    answers = run("solve", path, "--all", "--json").json["answers"]
    assert [answer["weight"] for answer in answers] == [Decimal("0.3")] * 2


def test_a_count_has_every_digit(tmp_path):
    path = saved(tmp_path, "".join(f"a{i} b{i}\n" for i in range(15_000)))
    assert Decimal(run("solve", path, "--count").out.removeprefix("count: ")) == 2**15_000
    assert run("solve", saved(tmp_path, PATH), "--count", "--json").json["count"] == 3


def test_the_backbone_speaks_of_the_problem_asked(tmp_path):
    path = saved(tmp_path, "a b\nb c\nd e\n")
    assert run("solve", path, "--backbone").out == "always: b\nnever: a c\nsometimes: d e\n"
    fields = run("solve", path, "--backbone", "--problem", "independent-set", "--json").json
    assert (fields["always"], fields["never"]) == (["a", "c"], ["b"])


@pytest.mark.parametrize("tail", [0, 400])
def test_cliques_are_counted_and_compared(tmp_path, tail):
    G = nx.Graph(["ab", "ac", "bc", "ad", "bd"])
    nx.add_path(G, ["d", *(f"t{i}" for i in range(tail))])
    asked = "solve", saved(tmp_path, edge_lines(G)), "--problem", "clique", "--json"
    assert run(*asked, "--count").json["count"] == 2
    fields = run(*asked, "--backbone").json
    assert (fields["always"], fields["sometimes"]) == (["a", "b"], ["c", "d"])
    assert len(fields["never"]) == tail


def test_a_list_that_is_cut_short_says_so(tmp_path):
    path, target = saved(tmp_path, "".join(f"a{i} b{i}\n" for i in range(60))), tmp_path / "out"
    result = run("solve", path, "--all", "--time-limit", 0.2, "-o", target)
    fields = json.loads(target.read_text())
    assert (result.code, fields["status"]) == (4, "time_limit") and fields["answers"]
    result = run("solve", path, "--all", "--time-limit", 0.2)
    assert result.code == 4 and result.out.startswith("60: ") and "time limit" in result.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--best", 0], "--best"),
        (["--slack", 1], "--slack"),
        (["--all", "--slack", -1], "slack"),
        (["--all", "--count"], "not allowed"),
        (["--count", "--gap", 0.1], "gap"),
        (["--backbone", "--list"], "--json"),
    ],
)
def test_bad_options(tmp_path, options, message):
    run("solve", saved(tmp_path, PATH), *options).assert_failed(2, message)
