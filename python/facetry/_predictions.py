"""What a theorem yields about its model.

Each function takes a `family`, which gets a line and a count of its own in the report, and a
`label`, which names the case in a counterexample. A function on rows takes one row or many.
"""

from dataclasses import dataclass
from typing import Any

from . import _core
from ._calls import Call
from ._linear import PlainRow
from ._polyhedron import Polyhedron, polyhedron_of


@dataclass(frozen=True)
class Stated:
    """A prediction as the core takes it. `src/python/theorems.rs` reads these fields."""

    label: str
    family: str | None
    claim: str
    rows: list[str | PlainRow]
    other_set: Call[_core.Set] | None
    relation: str | None
    same_hull: bool | None

    @property
    def second(self) -> _core.Set | None:
        """The set that it is compared with."""
        return None if self.other_set is None else self.other_set.result


@dataclass(frozen=True)
class Prediction:
    """One case of a theorem. `valid`, `facet`, `complete` and their like make it."""

    _claim: str
    _family: str | None
    _label: object
    _rows: Any = ()
    _second: Any = None
    _relation: str | None = None
    _same_hull: bool | None = None

    def _stated(self, polyhedron: Polyhedron, place: str) -> Stated:
        label = place if self._label is None else str(self._label)
        second = None if self._second is None else polyhedron_of(self._second)._set
        rows = polyhedron._space.rows(self._rows)
        return Stated(
            label, self._family, self._claim, rows, second, self._relation, self._same_hull
        )


def valid(
    rows: Any, *, iff: bool = True, family: str | None = None, label: object = None
) -> Prediction:
    """The row is valid. If `iff` is false, it is invalid."""
    return Prediction("valid" if iff else "invalid", family, label, rows)


def facet(
    rows: Any, *, iff: bool = True, family: str | None = None, label: object = None
) -> Prediction:
    """The row defines a facet. If `iff` is false, it is valid and defines none."""
    return Prediction("facet" if iff else "not-facet", family, label, rows)


def face(
    rows: Any, dimension: int, *, family: str | None = None, label: object = None
) -> Prediction:
    """The row is valid, and tight on a face of this dimension."""
    return Prediction(f"dimension {dimension}", family, label, rows)


def equation(rows: Any, *, family: str | None = None, label: object = None) -> Prediction:
    """The row is tight at every feasible point."""
    return Prediction("equation", family, label, rows)


def dimension(value: int, *, family: str | None = None) -> Prediction:
    """The hull has this dimension."""
    return Prediction(f"hull dimension {value}", family, None)


def complete(
    cuts: Any = (), *, iff: bool = True, family: str | None = None, label: object = None
) -> Prediction:
    """The relaxation with these cuts is the hull. If `iff` is false, it is not."""
    return Prediction("complete" if iff else "incomplete", family, label, cuts)


def describes(rows: Any, *, family: str | None = None, label: object = None) -> Prediction:
    """These rows alone, with none of the model's, describe the hull."""
    return Prediction("description", family, label, rows)


def tighter(
    than: Any, *, strictly: bool = True, family: str | None = None, label: object = None
) -> Prediction:
    """The relaxation lies strictly inside that of another model; or else the two are equal."""
    return Prediction("compared", family, label, (), than, "first-tighter" if strictly else "equal")


def same_hull(
    other: Any, *, iff: bool = True, family: str | None = None, label: object = None
) -> Prediction:
    """Another model has the same hull, on the variables that both have."""
    return Prediction("compared", family, label, (), other, None, bool(iff))
