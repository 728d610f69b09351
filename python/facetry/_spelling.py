"""The values of a theorem's parameters as Python code."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any


def spelt(value: Any) -> str | None:
    """Code that gives the value and needs no import; None unless it is plain data.

    A `repr` will not do, since many leave things out, and many are no code.
    """
    kind = type(value)
    if value is None or kind in (bool, int, str, bytes, range):
        return repr(value)
    if kind is float:
        return repr(value) if math.isfinite(value) else f"float('{value}')"
    if kind in (Fraction, Decimal):
        return f"__import__({kind.__module__!r}).{value!r}"
    if kind.__module__ == "numpy" and kind.__name__.startswith(("int", "uint", "float", "bool")):
        plain = value.item()
        return (
            None if type(plain) is kind else f"__import__('numpy').{kind.__name__}({spelt(plain)})"
        )
    if kind not in (list, tuple, set, frozenset, dict):
        return None
    given = [part for pair in value.items() for part in pair] if kind is dict else value
    parts = [code for code in map(spelt, given) if code is not None]
    if len(parts) < len(given):
        return None
    if kind is dict:
        parts = [f"{key}: {entry}" for key, entry in zip(parts[::2], parts[1::2], strict=True)]
    members = ", ".join(parts)
    if kind is tuple:
        return f"({members},)" if len(parts) == 1 else f"({members})"
    if kind is list:
        return f"[{members}]"
    if kind is dict or kind is set and parts:
        return f"{{{members}}}"
    return f"{kind.__name__}([{members}])"
