"""Run the command in this process or in one of its own."""

import io
import json
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from decimal import Decimal

from support import ROOT

from nx_mwvc._cli import main

PAW = "p edge 4 4\nn 1 5\nn 2 6\nn 3 7\nn 4 8\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n"


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_float=Decimal)

    def assert_failed(self, code, message):
        assert (self.code, self.out) == (code, "")
        assert self.err.count("\n") == 1 and self.err.startswith("nx-mwvc: error: ")
        assert message in self.err


def run(*arguments):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        try:
            code = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code
    return Result(code, out.getvalue(), err.getvalue())


def start(*arguments):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    command = [sys.executable, "-m", "nx_mwvc", *map(str, arguments)]
    return subprocess.Popen(command, cwd=ROOT, **pipes)


def saved(folder, text, name="graph"):
    path = folder / name
    path.write_text(text, "utf-8")
    return path


def edge_lines(G):
    return "".join(f"{u} {v}\n" for u, v in G.edges)
