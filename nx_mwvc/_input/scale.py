"""Weights as 64-bit integers that order all covers as the user's weights do."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import WEIGHT_LIMIT, Weights
from .numbers import Exact, exact

SAMPLE = 64
ROUNDING_LOSS = 2e-10
# Rounding keeps within that loss while nodes * total weight / optimum is at most this.
ROOM_FOR_ROUNDING = ROUNDING_LOSS * 2**59


@dataclass(frozen=True)
class Scale:
    """What the integers stand for.

    Each level is a unit in the core and the same unit for the user, greatest first. There are
    several where heavy weights are multiples of a unit that exceeds the sum of all light ones:
    shrinking that unit changes no comparison.
    """

    levels: tuple[tuple[int, Exact], ...] = ((1, 1),)
    rounded: bool = False  # down, so that lower bounds hold
    bias: int = 0  # the most by which the lowest level of a sum can be negative

    def to_user(self, weight: int) -> Exact:
        total = -self.bias * self.levels[-1][1]
        weight += self.bias
        for core_unit, user_unit in self.levels:
            count, weight = divmod(weight, core_unit)
            total += count * user_unit
        return total


def scale_exactly(values: NDArray[Any], roomy: bool = False) -> tuple[Weights, Scale] | None:
    """Scale values that are not negative, if they fit.

    `roomy` shrinks heavy units no further than it must: a kernel's weights, which are sums and
    differences of these, then compare as the user's would too.
    """
    if values.dtype == np.int64 and _fits(values):
        return _without_common_factor(values, 1)
    if values.dtype == np.float64:
        short = _short_decimals(values)
        if short is not None:
            return short
        if _surely_too_long(values):
            return None
    if values.dtype == object:
        numbers = list(map(exact, values))
        counter = Counter(numbers)
        coded = _encode(counter, roomy) or _encode_near_multiples(counter, roomy)
        return coded and (np.array([coded[0][number] for number in numbers], np.int64), coded[1])
    distinct, place, counts = np.unique(values, return_inverse=True, return_counts=True)
    numbers = list(map(exact, distinct.tolist()))
    counter = Counter(dict(zip(numbers, counts.tolist(), strict=True)))
    coded = _encode(counter, roomy)
    if coded is None and values.dtype == np.int64:
        coded = _encode_near_multiples(counter, roomy)
    return coded and (np.array([coded[0][number] for number in numbers], np.int64)[place], coded[1])


def scale_by_rounding(values: NDArray[np.float64], least_optimum: float) -> tuple[Weights, Scale]:
    """Round down so that any set loses at most `ROUNDING_LOSS` of `least_optimum`, room permitting.

    No finer than that, because an LP bound can close a gap only well above its own precision.
    """
    if not values.any():
        return np.zeros(len(values), np.int64), Scale(rounded=True)
    top = math.frexp(values.max())[1]
    shift = 60 - top - math.frexp(np.ldexp(values, -top).sum())[1]
    if least_optimum > 0:
        wanted = math.log2(np.count_nonzero(values) / ROUNDING_LOSS) - math.log2(least_optimum)
        shift = min(shift, math.ceil(wanted))
    # The float below is certainly no greater than the shortest decimal.
    integers = np.ldexp(np.nextafter(values, 0), shift).astype(np.int64)
    return integers, Scale(((1, Fraction(2) ** -shift),), rounded=True)


def _fits(values: Weights) -> bool:
    if not len(values) or int(values.max()) * len(values) < WEIGHT_LIMIT:
        return True
    return bool(sum(values.tolist()) < WEIGHT_LIMIT)


def _without_common_factor(values: Weights, unit: Exact) -> tuple[Weights, Scale]:
    factor = math.gcd(*values[:16].tolist())
    if factor != 1:
        factor = int(np.gcd.reduce(values)) or 1
        values = values // factor
    return np.ascontiguousarray(values), Scale(((1, unit * factor),))


def _short_decimals(values: NDArray[np.float64]) -> tuple[Weights, Scale] | None:
    """Up to 15 digits, a decimal that gives the float back is its shortest one."""
    largest = values.max(initial=0.0)
    for places in range(23):
        power = float(10**places)
        if largest >= 1e15 / power:
            break
        if (np.rint(values[:SAMPLE] * power) / power == values[:SAMPLE]).all():
            digits = np.rint(values * power)
            if (digits / power == values).all():
                integers = digits.astype(np.int64)
                unit = Fraction(1, 10**places)
                return _without_common_factor(integers, unit) if _fits(integers) else None
    return None


def _surely_too_long(values: NDArray[np.float64]) -> bool:
    """Whether even a sample fails to fit; that saves reading every float as a decimal."""
    stride = len(values) // SAMPLE
    if stride < 2:
        return False
    sample = Counter(map(exact, np.sort(values)[: stride * SAMPLE : stride].tolist()))
    return _encode({value: count * stride for value, count in sample.items()}, False) is None


def _common_denominator(values: Iterable[Exact]) -> int | None:
    denominator = 1
    for value in values:
        denominator = math.lcm(denominator, value.denominator)
        if denominator.bit_length() > 100_000:
            return None
    return denominator


def _encode(counts: Mapping[Exact, int], roomy: bool) -> tuple[dict[Exact, int], Scale] | None:
    denominator = _common_denominator(counts)
    if denominator is None:
        return None
    whole = {int(value * denominator): value for value in counts if value}
    if not whole:
        return {0: 0}, Scale()
    rising = sorted(whole)
    mass = [number * counts[whole[number]] for number in rising]
    factors = list(accumulate(reversed(rising), math.gcd))[::-1]
    lighter = [0, *accumulate(mass)]
    cuts = [0]
    if lighter[-1] // factors[0] >= WEIGHT_LIMIT:
        cuts = [i for i in range(len(rising)) if factors[i] > lighter[i]]
    spans = list(zip(cuts, [*cuts[1:], len(rising)], strict=True))
    units = [math.gcd(*rising[first:last]) for first, last in spans]
    radices = [sum(mass[a:b]) // unit + 1 for (a, b), unit in zip(spans, units, strict=True)]
    if math.prod(radices) > WEIGHT_LIMIT:
        return None
    spare = WEIGHT_LIMIT // 16 // math.prod(radices)
    padding = 1 << max(spare.bit_length() - 1, 0) // len(spans) if roomy else 1
    codes: dict[Exact, int] = {0: 0}
    levels = []
    core_unit = 1
    for (first, last), unit, radix in zip(spans, units, radices, strict=True):
        codes.update((whole[number], number // unit * core_unit) for number in rising[first:last])
        levels.append((core_unit, unit if denominator == 1 else Fraction(unit, denominator)))
        core_unit *= radix * padding
    return codes, Scale(tuple(reversed(levels)))


def _encode_near_multiples(
    counts: Mapping[Exact, int], roomy: bool
) -> tuple[dict[Exact, int], Scale] | None:
    """Two levels for weights such as 1e20 - 0.02, which kernels have.

    Each is a multiple of one power of ten plus a small rest of either sign. The power can shrink
    if it exceeds the sizes of all rests together.
    """
    denominator = _common_denominator(counts)
    if denominator is None:
        return None
    whole = {int(value * denominator): value for value in counts}
    top = math.ceil(math.log10(max(whole)) - math.log10(denominator))
    for exponent in range(top, max(top - 19, -1), -1):
        unit = 10**exponent * denominator
        rests = {number: (number + unit // 2) % unit - unit // 2 for number in whole}
        signed = [rest * counts[whole[number]] for number, rest in rests.items()]
        spread = sum(map(abs, signed))
        light = math.gcd(*rests.values()) or 1
        radix = spread // light + 1
        multiples = sum(
            (number - rests[number]) // unit * counts[whole[number]] for number in whole
        )
        if spread < unit and (multiples + 1) * radix <= WEIGHT_LIMIT:
            core_unit = max(radix, WEIGHT_LIMIT // 16 // (multiples + 1)) if roomy else radix
            codes = {
                whole[number]: (number - rest) // unit * core_unit + rest // light
                for number, rest in rests.items()
            }
            levels = (core_unit, 10**exponent), (1, Fraction(light, denominator))
            return codes, Scale(levels, bias=-sum(rest for rest in signed if rest < 0) // light)
    return None
