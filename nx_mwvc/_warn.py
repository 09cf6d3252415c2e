"""Warnings that point at the user's own line."""

import sys
import warnings
from types import FrameType

LIBRARIES = ("nx_mwvc", "networkx")


def warn(message: str) -> None:
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__", "").split(".")[0] in LIBRARIES:
        frame = frame.f_back
        level += 1
    warnings.warn(message, UserWarning, stacklevel=level)
