"""The value of a polynomial at Python objects."""

import operator
from collections.abc import Sequence
from functools import reduce
from typing import Any

from ._errors import InvalidInput


def substitute(
    terms: list[tuple[Any, tuple[str, ...]]], names: Sequence[str], values: Sequence[Any]
) -> object:
    if len(values) != len(names):
        raise InvalidInput(f"there are {len(names)} variables, and {len(values)} values")
    first: Any = values[0] if values else 1
    times = operator.mul
    if hasattr(first, "ndim") and first.ndim == 2:
        # For arrays `*` and `**` go entry by entry.
        times = operator.matmul
        if hasattr(first, "toarray"):
            from scipy.sparse import eye_array as eye
        else:
            from numpy import eye
        one = eye(first.shape[0], dtype=first.dtype)
    else:
        one = first**0
    by_name = dict(zip(names, values, strict=True))
    products = (c * reduce(times, map(by_name.__getitem__, word), one) for c, word in terms)
    return sum(products, 0 * one)
