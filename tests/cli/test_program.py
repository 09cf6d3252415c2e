import re

import pytest
from running import run
from support import ROOT

import nx_mwvc
from nx_mwvc._cli.console import ExitCode
from nx_mwvc._cli.program import COMMANDS

MANUAL = (ROOT / "docs" / "command.md").read_text("utf-8")


def test_version():
    result = run("--version")
    assert (result.code, result.out) == (0, f"nx-mwvc {nx_mwvc.__version__}\n")


def test_a_command_is_required():
    run().assert_failed(2, "see nx-mwvc --help")


@pytest.mark.parametrize("command", COMMANDS)
def test_the_manual_has_every_option_in_the_help(command):
    result = run(command, "--help")
    assert result.code == 0 and command in run("--help").out
    options = set(re.findall(r"^  (--[a-z-]+)", result.out, re.MULTILINE))
    assert {option for option in options if f"`{option}" not in MANUAL} == set()


def test_the_manual_has_every_exit_code():
    assert all(f"| {code.value} |" in MANUAL for code in ExitCode)


def test_demo():
    result = run("demo")
    rows = re.findall(r"(unit|degree) +(\d+) +(\d+) +\d+% +optimal", result.out)
    assert (result.code, len(rows)) == (0, 8)
    assert all(int(exact) <= int(rough) <= 2 * int(exact) for _, rough, exact in rows)
    assert re.search(r"Karate club +34 +78 +unit +\d+ +14 ", result.out)
