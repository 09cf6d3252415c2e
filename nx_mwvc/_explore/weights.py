"""Checked weights as a list that other code can calculate with."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np

from .._input.numbers import Number, UserWeights


def plain_weights(weights: UserWeights) -> list[Number]:
    """The same weights, infinite ones included, in built-in types that mix with each other."""
    values: list[Number] = weights.values.tolist()
    if weights.values.dtype == object and weights.kind is not Decimal:
        values = [Fraction(value) if isinstance(value, Decimal) else value for value in values]
    for v in np.flatnonzero(weights.infinite).tolist():
        values[v] = Decimal("Infinity") if weights.kind is Decimal else math.inf
    return values
