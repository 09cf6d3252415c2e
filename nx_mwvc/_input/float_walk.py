"""Compiled loops over finite floats, each of which means its shortest decimal."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Weights

if not cython.compiled:
    from .._core.native import as_float, as_long, shortest_decimal, view_floats, view_longs, wide

MOST_DIGITS = 1 << 62
LEAST_EXPONENT = -340
BILLION = 1_000_000_000


@cython.locals(exponent=cython.int, own=cython.int)
def decimal_multiples(values: NDArray[np.float64]) -> tuple[Weights, int] | None:
    """Values that are not negative as integers times 10**exponent, if each of those fits."""
    floats = view_floats(values)
    integers = np.empty(floats.size(), np.int64)
    items = view_longs(integers)
    exponent = own = 0
    power = 1.0
    for i in range(floats.size()):
        # Up to 15 digits, a decimal that gives the float back is its shortest one.
        items[i] = as_long(min(floats[i] * power + 0.5, 1e15))
        if floats[i] == 0 or (
            exponent >= -22 and as_float(items[i]) < 1e15 and items[i] / power == floats[i]
        ):
            continue
        digits = shortest_decimal(floats[i], cython.address(own))
        if own < exponent:
            for earlier in range(i):
                items[earlier] = _shifted(items[earlier], exponent - own)
                if items[earlier] < 0:
                    return None
            while exponent > own:
                exponent -= 1
                power = min(10 * power, 1e22)
        items[i] = _shifted(digits, own - exponent)
        if items[i] < 0:
            return None
    return integers, exponent


def _shifted(digits: int, places: int) -> int:
    """`digits` times 10**places, or -1 if that does not fit."""
    while digits and places:
        if digits > MOST_DIGITS // 10:
            return -1
        digits *= 10
        places -= 1
    return digits


@cython.locals(exponent=cython.int, total=object)
def decimal_total(values: NDArray[np.float64]) -> tuple[int, int]:
    """The exact sum, as an integer and the power of ten that it is to be multiplied by."""
    array = np.zeros(-2 * LEAST_EXPONENT, np.int64)
    columns = view_longs(array)  # for each power of ten; nine digits at a time cannot overflow one
    exponent = 0
    least = most = wide(-LEAST_EXPONENT)
    for value in view_floats(values):
        if value != 0:
            digits = shortest_decimal(abs(value), cython.address(exponent))
            sign = wide(1) if value > 0 else wide(-1)
            column = wide(exponent) - LEAST_EXPONENT
            columns[column] += sign * (digits % BILLION)
            columns[column + 9] += sign * (digits // BILLION)
            least = min(least, column)
            most = max(most, column + 9)
    total = 0
    for column in range(most, least - 1, -1):
        total = 10 * total + columns[column]
    return total, least + LEAST_EXPONENT
