"""Collections of variables or of rows, as Python, numpy and pandas have them."""

import inspect
from collections.abc import Iterator, Mapping, Sequence, Set, ValuesView
from typing import Any

from ._errors import InputError


def is_of(value: object, package: str, *names: str) -> bool:
    """`isinstance`, for classes of a package that need not be imported."""
    return any(
        kind.__name__ in names and kind.__module__.partition(".")[0] == package
        for kind in type(value).__mro__
    )


def members_of(given: Any) -> list[Any] | None:
    """The values of a collection, and never its keys or labels. None if it is no collection.

    Expressions of some libraries can be iterated too, so only the usual collections are opened.
    """
    if isinstance(given, str | bytes):
        return None
    if inspect.isgenerator(given) and inspect.getgeneratorstate(given) == inspect.GEN_CLOSED:
        raise InputError("this generator has been used up, and would give nothing; make it a list")
    if is_of(given, "pandas", "DataFrame", "Series", "Index"):
        given = given.to_numpy()
    if is_of(given, "numpy", "ndarray"):
        return list(given.flat)
    if isinstance(given, Mapping):
        return list(given.values())
    if isinstance(given, Sequence | Set | ValuesView | Iterator):
        return list(given)
    return None
