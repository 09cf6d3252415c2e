"""Weights as 64-bit integers that order all covers as the user's weights do."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import WEIGHT_LIMIT, Weights
from .float_walk import decimal_multiples
from .levels import LEAST_GAIN, Digits, Tally, fewest_levels, heavy_levels, near_multiples
from .numbers import Exact, common_denominator, ratio, rough, times_power

ROUNDING_LOSS = 2e-10
# Rounding keeps within that loss while nodes * total weight / optimum is at most this.
ROOM_FOR_ROUNDING = ROUNDING_LOSS * 2**59


class Scale(NamedTuple):
    """What the integers stand for.

    Each level is a unit in the core and the same unit for the user, greatest first. There are
    several where a heavy unit was shrunk.
    """

    levels: tuple[tuple[int, Exact], ...] = ((1, 1),)
    rounded: bool = False  # the lowest level, and down, so that lower bounds hold
    bias: int = 0  # added to any sum, it leaves no level negative

    def to_user(self, weight: int) -> Exact:
        if self.bias:
            return self._read(weight + self.bias) - self._read(self.bias)
        return self._read(weight)

    def _read(self, weight: int) -> Exact:
        total: Exact = 0
        for core_unit, user_unit in self.levels:
            count, weight = divmod(weight, core_unit)
            total += count * user_unit
        return total


def scale_exactly(
    values: NDArray[Any], known_units: Sequence[Exact] = (), roomy: bool = False
) -> tuple[Weights, Scale] | None:
    """Scale values that are not negative, if they fit. `known_units` are heavy units to try.

    `roomy` shrinks heavy units no further than it must: a kernel's weights, which are sums and
    differences of these, then compare as the user's would too.
    """
    multiples = _multiples(values)
    if scaled := multiples and _in_one_level(*multiples):
        return scaled
    tally = Tally(values)
    if not len(tally.counts):
        return np.zeros(len(values), np.int64), Scale()
    levels = heavy_levels(tally)
    if levels and levels[-1].last == len(tally.counts):
        return _stacked(list(map(tally.digits, fewest_levels(levels))), roomy)
    if values.dtype != np.float64:
        for units in _likely_units(tally, known_units):
            if digits := near_multiples(tally, units):
                return _stacked(digits, roomy)
    return None


def scale_by_rounding(
    values: NDArray[Any], least_optimum: float, roomy: bool = False
) -> tuple[Weights, Scale]:
    """Round down so that any set loses at most `ROUNDING_LOSS` of `least_optimum`, room permitting.

    No finer than that, because an LP bound can close a gap only well above its own precision.
    Heavy levels stay exact, and only the weights below them are rounded.
    """
    tally = Tally(values)
    levels = [] if roomy else heavy_levels(tally)
    while levels and rough(levels[-1].unit) < LEAST_GAIN * tally.rest.item(levels[-1].last):
        levels.pop()
    digits = list(map(tally.digits, levels))
    for _, heavy in digits:
        values = np.where(heavy, 0, values)
    if levels:
        least_optimum = min(least_optimum, tally.rest.item(levels[-1].last))
    room = WEIGHT_LIMIT // math.prod(level.mass + 1 for level in levels)
    shares, top = _shares(values)
    shift = min(room.bit_length() - 2, 60) - top - math.frexp(shares.sum())[1]
    if least_optimum > 1e-300:
        wanted = math.log2(np.count_nonzero(values) / ROUNDING_LOSS) - math.log2(least_optimum)
        shift = min(shift, math.ceil(wanted))
    light = times_power(1, 2, -shift), np.ldexp(shares, shift + top).astype(np.int64)
    integers, scale = _stacked([*digits, light], roomy)
    return integers, scale._replace(rounded=True)


def _multiples(values: NDArray[Any]) -> tuple[Weights, Exact] | None:
    """The values as integers times a unit, where that is plain to see."""
    if values.dtype == np.int64:
        return values, 1
    if values.dtype == np.float64:
        decimals = decimal_multiples(values)
        return decimals and (decimals[0], times_power(1, 10, decimals[1]))
    ratios = list(map(ratio, values))
    common = common_denominator({bottom for _, bottom in ratios})
    if common is None:
        return None
    integers = [top * (common // bottom) for top, bottom in ratios]
    if max(integers, default=0) >= WEIGHT_LIMIT:
        return None
    return np.array(integers, np.int64), times_power(1, common, -1)


def _in_one_level(integers: Weights, unit: Exact) -> tuple[Weights, Scale] | None:
    factor = math.gcd(*integers[:16].tolist())
    if factor != 1:
        factor = int(np.gcd.reduce(integers)) or 1
        integers = integers // factor
    may_overflow = int(integers.max(initial=0)) * len(integers) >= WEIGHT_LIMIT
    if may_overflow and sum(integers.tolist()) >= WEIGHT_LIMIT:
        return None
    return np.ascontiguousarray(integers), Scale(((1, factor * unit),))


def _likely_units(tally: Tally, known: Sequence[Exact]) -> Iterator[Sequence[Exact]]:
    if known:
        yield known
    top, bottom = ratio(next(iter(tally))[0])
    digits = math.ceil(math.log10(top) - math.log10(bottom))
    for exponent in range(digits, max(digits - 19, -1), -1):
        yield (10**exponent,)


def _stacked(levels: list[Digits], roomy: bool) -> tuple[Weights, Scale]:
    """Give each level the least unit in the core that exceeds all below it, or a roomier one."""
    radices = [int(np.abs(digits).sum()) + 1 for _, digits in levels]
    spare = WEIGHT_LIMIT // 16 // math.prod(radices)
    padding = 1 << max(spare.bit_length() - 1, 0) // len(levels) if roomy else 1
    integers = np.zeros_like(levels[0][1])
    units, core_unit, bias = [], 1, 0
    for (unit, digits), radix in zip(levels[::-1], radices[::-1], strict=True):
        integers += digits * core_unit
        bias -= int(digits[digits < 0].sum()) * core_unit
        units.append((core_unit, unit))
        core_unit *= radix * padding
    return integers, Scale(tuple(units[::-1]), bias=bias)


def _shares(values: NDArray[Any]) -> tuple[NDArray[np.float64], int]:
    """Floats of at most about 1 that, times 2**exponent, are certainly no greater than `values`."""
    if values.dtype != object:
        top = math.frexp(values.max())[1]
        return np.ldexp(np.nextafter(values, 0), -top), top
    ratios = list(map(ratio, values))
    top = max(n.bit_length() - d.bit_length() for n, d in ratios if n)
    up, down = max(-top, 0), max(top, 0)
    return np.nextafter([(n << up) / (d << down) for n, d in ratios], 0), top
