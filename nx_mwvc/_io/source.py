"""A file's text, with what the user said about it and what the readers have to remark."""

import os
import sys
from dataclasses import dataclass, field
from functools import cached_property
from typing import IO

from .decoding import normalise
from .errors import BadInput, located
from .rows import Rows
from .unpacking import unpack

File = str | os.PathLike[str] | IO[bytes]

_HEAD_BYTES = 1 << 20
MAX_TITLE_LINES = 10


@dataclass
class Source:
    name: str
    text: bytes
    format: str | None = None
    header: bool | None = None
    weight_attribute: str | None = None
    notes: list[str] = field(default_factory=list)

    @cached_property
    def head(self) -> bytes:
        """Enough whole lines to tell the format by."""
        if len(self.text) <= _HEAD_BYTES:
            return self.text
        return self.text[: self.text.rfind(b"\n", 0, _HEAD_BYTES) + 1 or _HEAD_BYTES]

    @cached_property
    def rows(self) -> Rows:
        return Rows.split(self.text)

    @cached_property
    def numeric_rows(self) -> Rows:
        """The rows without comments, and without a title above the first number."""
        rows = self.rows.without_comments()
        numeric = rows[: MAX_TITLE_LINES + 1].begin_with(b"0123456789")
        return rows[int(numeric.argmax()) :] if numeric.any() else rows

    def note(self, message: str, line: int | None = None) -> None:
        self.notes.append(located(self.name, line, message))


def name_of(file: File) -> str:
    if isinstance(file, str | os.PathLike):
        return "standard input" if file == "-" else os.fspath(file)
    return str(getattr(file, "name", "the input"))


def read_text(file: File, encoding: str | None) -> bytes:
    if not isinstance(file, str | os.PathLike):
        if not isinstance(file.read(0), bytes):
            raise TypeError("the file must be opened in binary mode")
        raw = unpack(file)
    elif file == "-":
        raw = unpack(sys.stdin.buffer)
    else:
        with open(file, "rb") as stream:
            raw = unpack(stream)
    text = normalise(raw, encoding)
    if not text or text.isspace():
        raise BadInput("the file is empty")
    return text
