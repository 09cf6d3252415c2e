"""The command `nx-mwvc`.

A subcommand is a module with `SUMMARY`, `add_arguments(parser)` and `run(arguments) -> int`,
listed in `program.COMMANDS`.
"""

from .program import main

__all__ = ["main"]
