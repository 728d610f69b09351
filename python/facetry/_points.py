"""Points by name, and the names and rows of one model in the terms of its own library."""

from __future__ import annotations

import os
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from . import _core
from ._adapters import Adapter
from ._calls import Call
from ._collections import members_of
from ._errors import InputError
from ._linear import PlainRow, Row, Variable
from ._numbers import Exact, is_a_truth_value


class Point(dict[str, Fraction]):
    """A value for each variable, by name. The variable itself, from any library, is a key too."""

    def __init__(self, values: Mapping[str, Fraction], space: Space) -> None:
        super().__init__(values)
        self._space = space

    def __getitem__(self, key: Any) -> Fraction:
        if isinstance(key, str) and super().__contains__(key):
            return super().__getitem__(key)
        try:
            return super().__getitem__(self._space.name_of(key))
        except InputError as error:
            raise KeyError(str(error)) from None

    def get(self, key: Any, default: Any = None, /) -> Any:
        """As for any dict."""
        try:
            return self[key]
        except KeyError:
            return default

    def __contains__(self, key: object) -> bool:
        return self.get(key) is not None

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{name!r}: {value}" for name, value in self.items()) + "}"

    def __reduce__(self) -> tuple[Any, ...]:
        return Point, (dict(self), self._space)


class Space:
    """The variables of a set, with the library that its model came from."""

    def __init__(self, core: Call[_core.Set], adapter: Adapter | None) -> None:
        self._set, self.adapter = core, adapter
        self.origin = dict.fromkeys(core.result.variables, Fraction(0))

    def __deepcopy__(self, memo: object) -> Space:
        return self

    def own_name(self, variable: Any) -> str:
        """A text as it is, or the name of a library's variable."""
        if isinstance(variable, str):
            return variable
        if isinstance(variable, Variable):
            return variable.name
        if self.adapter is None:
            raise InputError(f"{variable!r} is no variable of this model")
        with self.adapter.surprises_as_errors("this variable", "give its name"):
            return self.adapter.name_of(variable)

    def own_names(self, given: Any) -> list[str]:
        """Those of one variable, or of any collection of variables."""
        members = self._members(given)
        if members is None:
            return [self.own_name(given)]
        return [name for member in members for name in self.own_names(member)]

    def _members(self, given: Any) -> list[Any] | None:
        members = self.adapter.members(given) if self.adapter else None
        return members_of(given) if members is None else members

    def name_of(self, variable: Any) -> str:
        """The name that answers have for the variable, or for any spelling of it."""
        spelling = self.own_name(variable)
        name = spelling if spelling in self.origin else self._set.result.find(spelling)
        if name is None:
            raise InputError(f"there is no variable {spelling!r}")
        return name

    def point(self, nonzero: Mapping[str, str]) -> Point:
        """A point from its JSON."""
        return Point(self.origin | {name: Fraction(value) for name, value in nonzero.items()}, self)

    def point_or_none(self, nonzero: Mapping[str, str] | None) -> Point | None:
        """A point from JSON that may be null."""
        return None if nonzero is None else self.point(nonzero)

    def rows(self, given: Any) -> list[str | PlainRow]:
        """The rows of one inequality, of a cut file, or of any collection of those."""
        if isinstance(given, Row):
            return [given._plain()]
        if isinstance(given, str) and ("=" in given or not os.path.isfile(given)):
            return [given]
        if isinstance(given, str | os.PathLike):
            return [_core.read_text(given) + "\n"]
        if self.adapter:
            with self.adapter.surprises_as_errors("this row", "give it as text"):
                if (rows := self.adapter.rows(given)) is not None:
                    return [self._on_own_variables(row, self.adapter.fixed) for row in rows]
        if is_a_truth_value(given):
            raise InputError(
                f"{given} is no row; a comparison with no variable gives it, as of an empty sum"
            )
        if (members := self._members(given)) is not None:
            return [row for member in members for row in self.rows(member)]
        raise InputError(f"{given} is no inequality of this model, but a {type(given).__name__}")

    def _on_own_variables(self, row: PlainRow, fixed: Mapping[str, Exact]) -> PlainRow:
        """A fixed variable that a projection has left out is its value."""
        names, coefficients, sense, rhs = row
        values = {name: fixed[name] for name in names if name in fixed and name not in self.origin}
        if not values:
            return row
        terms = list(zip(names, coefficients, strict=True))
        rhs -= sum(a * values[name] for name, a in terms if name in values)
        kept = [term for term in terms if term[0] not in values]
        return [name for name, _ in kept], [a for _, a in kept], sense, rhs


def row_of(found: Mapping[str, Any]) -> Row:
    """A row from its JSON."""
    terms = {name: Fraction(a) for name, a in found["terms"].items()}
    return Row(
        terms, found["sense"], Fraction(found["rhs"]), found.get("family"), found.get("orbit")
    )


def number_or_none(text: str | None) -> Fraction | None:
    """A number from JSON that may be null."""
    return None if text is None else Fraction(text)
