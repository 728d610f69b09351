"""Every number that comes in, as an exact one."""

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from . import _core
from ._errors import InputError, warn

Exact: TypeAlias = int | Fraction
Number: TypeAlias = int | Fraction | float | Decimal

# Python refuses to spell longer integers.
_MAX_BITS = 14_000
_TOO_LONG = "a number has more digits than the limit of about 4,000"


def is_a_truth_value(value: object) -> bool:
    """Numpy's count too."""
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    return isinstance(value, bool) or kind == "b" and getattr(value, "shape", None) == ()


def is_a_number(value: object) -> bool:
    """Numpy's numbers count too."""
    return isinstance(value, numbers.Real | Decimal)


@lru_cache(maxsize=4096)
def _readings(decimal: str) -> tuple[Fraction, Fraction | None]:
    simple = _core.fraction_behind(decimal)
    return Fraction(decimal), None if simple is None else Fraction(simple)


def exact(value: Any, snap: bool = False) -> Exact:
    """A float is read as the shortest decimal that gives it, so 0.1 is 1/10."""
    if type(value) is int or type(value) is Fraction:
        if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MAX_BITS:
            raise InputError(_TOO_LONG)
        return value
    if isinstance(value, numbers.Rational):
        fraction = Fraction(int(value.numerator), int(value.denominator))
        return fraction.numerator if fraction.denominator == 1 else fraction
    if isinstance(value, Decimal) and value.is_finite():
        if abs(value.adjusted()) > _MAX_BITS:
            raise InputError(_TOO_LONG)
        return exact(Fraction(value))
    if not is_a_number(value) and is_a_truth_value(value):
        return int(value)
    if type(value).__name__ == "ndarray" and value.shape == ():
        return exact(value[()], snap)
    if not is_a_number(value) or not math.isfinite(value):
        raise InputError(f"{value!r} is no finite number")
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    as_written, simple = _readings(str(value))
    if simple is None:
        return as_written
    if not snap:
        warn(
            [f"{value} is read exactly, but looks like a float for {simple}; snap=True takes that"]
        )
    return simple if snap else as_written


def bound(value: Any, side: int, snap: bool, infinity: float = math.inf) -> Exact | None:
    """A lower bound for the side -1, or an upper one for 1. None is no bound."""
    if value is None:
        return None
    if is_a_number(value) and (value >= infinity if side > 0 else value <= -infinity):
        return None
    return exact(value, snap)
