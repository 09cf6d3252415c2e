"""The user's weights as exact numbers, and exact numbers in the user's type again."""

import math
import sys
from collections.abc import Hashable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import compress
from numbers import Integral, Rational
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .dict_walk import plain_array

Exact = int | Fraction
Number = int | float | Fraction | Decimal

GREATEST_FLOAT = int(sys.float_info.max)


class WeightError(ValueError, TypeError):
    """A weight that is no usable number."""


def exact(value: Any) -> Exact:
    """A float means its shortest decimal."""
    if isinstance(value, float):
        return Fraction(Decimal(float.__repr__(value)))
    if isinstance(value, int | Fraction):
        return value
    return Fraction(value)


def relative_gap(weight: Number, lower_bound: Number) -> float:
    if weight == lower_bound:
        return 0.0
    upper, lower = Fraction(weight), Fraction(lower_bound)
    return float((upper - lower) / max(abs(upper), abs(lower)))


class UserWeights:
    """Checked weights. `values` holds 0 where `infinite` is set.

    `kind` is the type that results are given in: float if there is any, else Fraction, else
    Decimal, else int.
    """

    def __init__(self, labels: Sequence[Hashable], given: Sequence[Any] | NDArray[Any] | None):
        self.kind: type = int
        self.infinite: Flags = np.zeros(len(labels), bool)
        self.values: NDArray[Any]
        if given is None:
            self.values = np.ones(len(labels), np.int64)
            return
        plain = _as_plain(given)
        if plain is None:
            self._take_objects(labels, given)
        else:
            self.values = plain
            if plain.dtype == np.float64:
                self._take_floats(labels, given)

    def _take_floats(self, labels: Sequence[Hashable], given: Any) -> None:
        self.kind = float
        if not np.isfinite(self.values).all():
            self.infinite = self.values == math.inf
            self.values = np.where(self.infinite, 0.0, self.values)
            for v in np.flatnonzero(~np.isfinite(self.values)).tolist():
                raise _refusal(labels[v], float(self.values[v]))
            # inf is a float only because no other type has it: integers beside it stay integers.
            finite = compress(given, ~self.infinite)
            if not any(isinstance(value, float | np.floating) for value in finite):
                self.kind, self.values = int, self.values.astype(np.int64)

    def _take_objects(self, labels: Sequence[Hashable], given: Any) -> None:
        values = [_checked(label, value) for label, value in zip(labels, given, strict=True)]
        self.infinite = np.array([value is None for value in values], bool)
        values = [0 if value is None else value for value in values]
        kinds = set(map(type, values))
        self.kind = next(kind for kind in (float, Fraction, Decimal, int) if kind in kinds | {int})
        plain = plain_array(values)
        self.values = np.array(values, object) if plain is None else plain

    def total(self, flags: Flags) -> Exact:
        values = self.values[flags]
        if values.dtype == np.int64:
            return int(sum(values.tolist()))
        if values.dtype == np.float64:
            distinct, counts = np.unique(values, return_counts=True)
            pairs = zip(distinct.tolist(), counts.tolist(), strict=True)
            return sum(exact(value) * count for value, count in pairs)
        return sum(map(exact, values))

    def plain(self) -> list[Number]:
        """The same weights, infinite ones included, in built-in types that mix with each other."""
        values: list[Number] = self.values.tolist()
        if self.values.dtype == object and self.kind is not Decimal:
            values = [Fraction(value) if isinstance(value, Decimal) else value for value in values]
        for v in np.flatnonzero(self.infinite).tolist():
            values[v] = Decimal("Infinity") if self.kind is Decimal else math.inf
        return values

    def nearest(self, value: Exact) -> Number:
        """`value` in the user's type, or as a Fraction if that type has nothing near it."""
        if self.kind is int and value.denominator == 1:
            return int(value)
        if self.kind is float and -GREATEST_FLOAT <= value <= GREATEST_FLOAT:
            return float(value)
        if self.kind is Decimal:
            return _as_decimal(Fraction(value))
        return Fraction(value)

    def lossless(self, value: Exact) -> Number:
        near = self.nearest(value)
        return near if exact(near) == value else Fraction(value)

    def at_most(self, value: Exact) -> Number:
        near = self.nearest(value)
        if isinstance(near, float) and exact(near) > value:
            return math.nextafter(near, -math.inf)
        return near


def _as_plain(given: Sequence[Any] | NDArray[Any]) -> NDArray[Any] | None:
    if not isinstance(given, np.ndarray):
        return plain_array(given if type(given) is list else list(given))
    if hasattr(given, "mask") and given.mask.any():  # a hole is no weight
        return None
    given = np.asarray(given)
    if given.dtype == np.float64:
        return given
    if given.dtype.kind in "biu" and (not len(given) or given.max() < 2**63):
        return given.astype(np.int64, copy=False)
    if given.dtype == np.float32:
        return given.astype(str).astype(np.float64)
    return None


def _checked(label: Hashable, value: Any) -> Number | None:
    """The weight as one of the four plain types, or None for infinity."""
    if isinstance(value, np.timedelta64):  # NumPy counts it among the integers
        raise _refusal(label, value)
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        if value.is_finite() and abs(value.adjusted()) < 10_000:
            return Decimal(value)
        if value.is_infinite() and value > 0:
            return None
    elif isinstance(value, float | np.floating):
        number = float(value) if isinstance(value, float) else float(str(value))
        if math.isfinite(number):
            return number
        if value == math.inf:
            return None
    raise _refusal(label, value)


def _refusal(label: Hashable, value: Any) -> WeightError:
    return WeightError(
        f"node {label!r} has the weight {value!r}; a weight must be a finite number, or inf to "
        "keep the node out of the cover"
    )


def _as_decimal(value: Fraction) -> Decimal | Fraction:
    twos = (value.denominator & -value.denominator).bit_length() - 1
    places = max(twos, round(math.log(value.denominator >> twos, 5)))
    scaled = value * 10**places
    if scaled.denominator != 1:
        return value
    sign, digits, _ = Decimal(scaled.numerator).as_tuple()
    return Decimal((sign, digits, -places))
