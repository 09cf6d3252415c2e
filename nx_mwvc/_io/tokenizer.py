"""Split text into fields and read the whole numbers among them, in compiled code."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from .._core.native import Span, guarded, view_flags, view_ints, view_longs


def tokenize(
    text: bytes, separator: int
) -> tuple[NDArray[np.int32], NDArray[np.int64], NDArray[np.int32]]:
    """Where each field starts, its value, and how many fields have been seen by each line's end.

    Runs of blanks part the fields if `separator` is 0. A field that is not a plain number (up to
    18 digits, no sign, no leading zero) has the value `-1 - length`.
    """
    source = view_flags(text)
    line_ends = np.empty(text.count(b"\n") + (not text.endswith(b"\n")), np.int32)
    ends = view_ints(line_ends)
    starts, values = np.empty(0, np.int32), np.empty(0, np.int64)
    count = guarded(_scan(source, separator, view_ints(starts), view_longs(values), ends))
    starts, values = np.empty(count, np.int32), np.empty(count, np.int64)
    guarded(_scan(source, separator, view_ints(starts), view_longs(values), ends))
    return starts, values, line_ends


def _scan(
    text: Span[int], separator: int, starts: Span[int], values: Span[int], line_ends: Span[int]
) -> int:
    """Count the fields, and store those that there is room for."""
    at = 0
    count = 0
    for line in range(line_ends.count):
        after_separator = False
        while True:
            while at < text.count and _is_blank(text[at], separator):
                at += 1
            if not after_separator and (at == text.count or text[at] == 10):
                break
            start = at
            stop = at
            while at < text.count and text[at] != 10 and text[at] != separator:
                if not _is_blank(text[at], separator):
                    stop = at + 1
                elif separator == 0:
                    break
                at += 1
            if count < starts.count:
                starts[count] = start
                values[count] = _value(text, start, stop)
            count += 1
            after_separator = at < text.count and text[at] == separator
            if after_separator:
                at += 1
        line_ends[line] = count
        at += 1
    return count


def _is_blank(byte: int, separator: int) -> bool:
    return byte <= 32 and byte != separator and (byte == 32 or byte == 9 or byte == 12)


def _value(text: Span[int], start: int, stop: int) -> int:
    length = stop - start
    if length == 0 or length > 18 or (length > 1 and text[start] == 48):
        return -1 - length
    value = 0
    for at in range(start, stop):
        if text[at] < 48 or text[at] > 57:
            return -1 - length
        value = 10 * value + text[at] - 48
    return value
