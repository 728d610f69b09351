"""Points as users hold them: in lists, arrays, mappings, and the series and frames of pandas."""

import numbers
from collections.abc import Hashable, Iterable, Mapping, Set, Sized
from dataclasses import dataclass
from typing import Any

from ._collections import is_of
from ._errors import InputError
from ._linear import Variable
from ._numbers import Exact, exact


@dataclass(frozen=True)
class Table:
    """Points and rays with `width` values each."""

    width: int
    names: list[str] | None
    points: list[list[Exact]]
    rays: list[list[Exact]]


def table_of(points: Any, rays: Any, names: Iterable[Any] | None, snap: bool) -> Table:
    """Labelled values go by their labels, and others by their order."""
    point_rows, ray_rows = _rows(points, "point"), _rows(rays, "ray")
    if not point_rows:
        raise InputError("there is no point")
    first = point_rows[0]
    labels = [] if names is None else list(names)
    if not labels and isinstance(first, Mapping):
        labels = list(first)
    width = len(labels or first) if isinstance(first, Sized) else 0

    def values(rows: list[Any], kind: str) -> list[list[Exact]]:
        numbered = enumerate(rows, 1)
        return [_values(row, f"{kind} {number}", labels, width, snap) for number, row in numbered]

    own_names = [_name(label) for label in labels] or None
    return Table(width, own_names, values(point_rows, "point"), values(ray_rows, "ray"))


def labelled_or_listed(values: Any, place: str) -> Any:
    """A series as a dict by its labels, or as a list if they just count from 0."""
    if isinstance(values, Set):
        raise InputError(f"{place} is a set, which has no order")
    if is_of(values, "pandas", "DataFrame"):
        raise InputError(f"{place} is a frame; give one of its rows or columns")
    if not is_of(values, "pandas", "Series"):
        return values
    return _by_label(list(values.index), values.to_numpy(), place)


def _by_label(labels: list[Hashable], values: Iterable[Any], place: str) -> Any:
    if all(type(label) is int and label == number for number, label in enumerate(labels)):
        return list(values)
    labelled = dict(zip(labels, values, strict=True))
    if len(labelled) < len(labels):
        raise InputError(f"{place} has a label twice")
    return labelled


def _rows(given: Any, kind: str) -> list[Any]:
    if is_of(given, "pandas", "DataFrame"):
        # Column by column, since one array for all would turn large integers into floats.
        labels, columns = list(given.columns), [column.to_numpy() for _, column in given.items()]
        return [_by_label(labels, row, "the frame") for row in zip(*columns, strict=True)]
    if is_of(given, "numpy", "ndarray") and given.dtype.kind in "iub":
        return list(given.tolist())
    rows = enumerate(given, 1)
    return [
        row if type(row) in (list, tuple) else labelled_or_listed(row, f"{kind} {number}")
        for number, row in rows
    ]


def _name(label: Any) -> str:
    """A label that is no text, such as the edge (1, 2), is an index: x[1,2]."""
    if isinstance(label, str | Variable):
        return str(label)
    if not isinstance(label, numbers.Real | tuple):
        raise InputError(f"the label {label!r} is no name of a variable, and no index")
    return f"x[{','.join(map(str, label if isinstance(label, tuple) else [label]))}]"


def _values(given: Any, place: str, labels: list[Any], width: int, snap: bool) -> list[Exact]:
    if isinstance(given, Mapping):
        if set(given) != set(labels):
            raise InputError(f"the labels of {place} are not the names of the variables")
        given = [given[label] for label in labels]
    if isinstance(given, str) or not hasattr(given, "__len__") or not width:
        raise InputError(f"{place} is no row of numbers for these variables")
    if len(given) != width:
        raise InputError(f"{place} has {len(given)} values, and not {width}")
    try:
        return [exact(value, snap) for value in given]
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
