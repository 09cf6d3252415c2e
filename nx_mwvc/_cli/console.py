"""Messages on standard error, and exit codes."""

import sys
from enum import IntEnum

PROGRAM = "nx-mwvc"


class ExitCode(IntEnum):
    OK = 0
    WRONG_SOLUTION = 1
    BAD_INPUT = 2
    INFEASIBLE = 3
    FAILURE = 4
    INTERRUPTED = 130
    BROKEN_PIPE = 141


class Failure(Exception):
    """Ends the command with one line of explanation."""

    def __init__(self, message: str, code: ExitCode = ExitCode.FAILURE) -> None:
        super().__init__(message)
        self.code = code


def complain(message: str) -> None:
    _say("error", message)


def note(message: str) -> None:
    _say("note", message)


def _say(kind: str, message: str) -> None:
    print(f"{PROGRAM}: {kind}: {' '.join(message.splitlines())}", file=sys.stderr)
