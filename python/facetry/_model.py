"""A model for those who use no modelling library."""

import itertools
import numbers
from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias

from ._collections import members_of
from ._draft import Draft
from ._errors import InputError, warn
from ._linear import Expression, Row, Variable, total
from ._numbers import Number, bound, is_a_truth_value

Indices: TypeAlias = int | Iterable[Hashable]

_SUM_OF_KEYS = "an empty sum gives that, but so does sum(x) for a dict x, which adds its keys"


def _listed(indices: Any) -> Iterable[Hashable]:
    return range(int(indices)) if isinstance(indices, numbers.Integral) else indices


class Model:
    """Variables and rows, with exact coefficients.

    With `snap`, a float such as 0.3333333333333333 is taken as the simple fraction beside it.

    The plural methods give a dict of variables by index. Each set of indices is an iterable, or a
    number `n` for `range(n)`. Several sets are taken in all combinations.

    >>> model = Model()
    >>> x, y = model.reals("x", 2, "ab"), model.binary("y")
    >>> x[1, "a"] / 3 <= 2 * y
    1/3 x[1,a] <= 2 y
    """

    def __init__(self, *, snap: bool = False) -> None:
        self._draft = Draft()
        self._names: set[str] = set()
        self._snap = snap

    def _variable(
        self, name: str, lower: Number | None, upper: Number | None, integer: bool
    ) -> Variable:
        if name in self._names:
            raise InputError(f"the model already has a variable {name!r}")
        bounds = bound(lower, -1, self._snap), bound(upper, 1, self._snap)
        self._draft.variables.append((name, *bounds, integer))
        self._names.add(name)
        return Variable(name, snap=self._snap)

    def _variables(
        self,
        name: str,
        sets: tuple[Indices, ...],
        lower: Number | None,
        upper: Number | None,
        integer: bool,
    ) -> dict[Any, Variable]:
        if not sets:
            raise InputError(f"the variables {name!r} have no set of indices")
        variables = {}
        for index in itertools.product(*map(_listed, sets)):
            parts = tuple(part for i in index for part in (i if isinstance(i, tuple) else [i]))
            variable = self._variable(f"{name}[{','.join(map(str, parts))}]", lower, upper, integer)
            variables[index[0] if len(index) == 1 else parts] = variable
        return variables

    def binary(self, name: str) -> Variable:
        """Adds a variable that is 0 or 1."""
        return self._variable(name, 0, 1, True)

    def binaries(self, name: str, *indices: Indices) -> dict[Any, Variable]:
        """Adds a binary variable for each index."""
        return self._variables(name, indices, 0, 1, True)

    def integer(
        self, name: str, *, lower: Number | None = 0, upper: Number | None = None
    ) -> Variable:
        """Adds an integer variable. None is no bound."""
        return self._variable(name, lower, upper, True)

    def integers(
        self, name: str, *indices: Indices, lower: Number | None = 0, upper: Number | None = None
    ) -> dict[Any, Variable]:
        """Adds an integer variable for each index."""
        return self._variables(name, indices, lower, upper, True)

    def real(self, name: str, *, lower: Number | None = 0, upper: Number | None = None) -> Variable:
        """Adds a continuous variable. None is no bound."""
        return self._variable(name, lower, upper, False)

    def reals(
        self, name: str, *indices: Indices, lower: Number | None = 0, upper: Number | None = None
    ) -> dict[Any, Variable]:
        """Adds a continuous variable for each index."""
        return self._variables(name, indices, lower, upper, False)

    def add(
        self, rows: Row | str | bool | Iterable[Row | str | bool], name: str | None = None
    ) -> None:
        """Adds a row, or many. A facet that one defines gets the name as its family.

        A row may be a text. True or False, as an empty `sum` leaves it, gets a warning.
        """
        members = members_of(rows)
        if members is None:
            members = (
                list(rows) if isinstance(rows, Iterable) and not isinstance(rows, str) else [rows]
            )
        for row in members:
            if is_a_truth_value(row):
                warn([f"a row is a bare {row}: {_SUM_OF_KEYS}; use facetry.total(x.values())"])
                row = Row({}, ">=", int(not row))
            if not isinstance(row, Row | str):
                raise InputError(f"{row!r} is no row")
            own_name = name or f"row_{len(self._draft.rows) + 1}"
            self._draft.rows.append((own_name, row if isinstance(row, str) else row._plain()))

    def minimise(self, objective: Expression | Number) -> None:
        """Sets the objective, which `solve` and `compare` use."""
        self._set_objective(objective, maximise=False)

    def maximise(self, objective: Expression | Number) -> None:
        """Sets the objective, which `solve` and `compare` use."""
        self._set_objective(objective, maximise=True)

    def _set_objective(self, objective: Expression | Number, *, maximise: bool) -> None:
        linear = total([objective])
        if linear.constant and not isinstance(objective, Expression):
            warn([f"the objective is the bare number {objective}, as from sum(x) for a dict x"])
        costs = list(linear.terms.values())
        self._draft.objective = (list(linear.terms), costs, linear.constant, maximise)

    def __repr__(self) -> str:
        return f"<facetry.Model with {len(self._names)} variables and {len(self._draft.rows)} rows>"
