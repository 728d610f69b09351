"""Problems of PuLP.

From version 4 on, a problem owns its variables. Before that, it has those that it uses.
"""

from collections.abc import Hashable
from typing import Any

import pulp

from .._errors import InputError
from .._linear import PlainRow
from .base import Adapter, Terms

_OWNS_ITS_VARIABLES = hasattr(pulp.LpProblem, "toRustModel")
_IS_INTEGER = {"Continuous": False, "Integer": True, "Binary": True}

# Its width, its name, and its members with their weights.
OrderedSet = tuple[int, str, list[tuple[Any, Any]]]


def _is_the_dummy(variable: Any) -> bool:
    """PuLP adds it to a constant objective whenever it writes or solves a problem."""
    return bool(variable.name == "__dummy" and variable.lowBound == variable.upBound == 0)


def _terms(expression: Any) -> Terms:
    try:
        return [(variable, a) for variable, a in expression.items() if not _is_the_dummy(variable)]
    except ValueError:
        raise InputError("one of a problem that is gone is no variable of this model") from None


def _ordered_sets(model: Any) -> list[OrderedSet]:
    if _OWNS_ITS_VARIABLES:
        variables = {variable.id: variable for variable in model.variables()}
        return [
            (width, name or f"sos_{number}", [(variables[j], weight) for j, weight in members])
            for number, (width, name, members) in enumerate(model.toRustModel().sos_export())
        ]
    return [
        (width, str(name), list(weights.items()))
        for width, sets in ((1, model.sos1), (2, model.sos2))
        for name, weights in sets.items()
    ]


class Reader(Adapter):
    """The adapter for PuLP."""

    library = "PuLP"
    model_types = (pulp.LpProblem,)
    variable_types = (pulp.LpVariable,)

    def label(self, variable: Any) -> Hashable:
        """Its name."""
        return str(variable.name)

    def key(self, variable: Any) -> Hashable:
        """Its problem and its number there, or else its identity."""
        if _OWNS_ITS_VARIABLES:
            return variable._var.model_identity(), variable.id
        return id(variable)

    def read(self, model: Any) -> None:
        """The problem is left as it is."""
        if callable(model.constraints):
            listed = enumerate(model.constraints(), 1)
            constraints = [(row.name or f"row_{number}", row) for number, row in listed]
        else:
            constraints = list(model.constraints.items())
        sets = _ordered_sets(model)
        objective = pulp.lpSum([] if model.objective is None else [model.objective])
        if _OWNS_ITS_VARIABLES:
            variables = model.variables()
        else:
            # Here `LpProblem.variables` would change the problem's own list.
            parts = [objective.items(), *(row.items() for _, row in constraints)]
            used = [v for part in parts + [members for *_, members in sets] for v, _ in part]
            variables = sorted({id(v): v for v in used + model._variables}.values(), key=str)
        for v in variables:
            if v.cat not in _IS_INTEGER:
                raise InputError(f"the variable {v.name!r} has the unknown category {v.cat!r}")
            if not _is_the_dummy(v):
                self.add_variable(v, v.name, v.lowBound, v.upBound, _IS_INTEGER[v.cat])
        for name, constraint in constraints:
            with self.constraint(name):
                self.add_rows(name, self.rows(constraint))
        for width, name, members in sets:
            self.add_ordered_set(name, width, members)
        self.set_objective(_terms(objective), objective.constant, model.sense == pulp.LpMaximize)

    def rows(self, given: Any) -> list[PlainRow] | None:
        """A constraint, or a comparison, which from version 4 on is an expression with a sense."""
        if not isinstance(given, pulp.LpConstraint | pulp.LpAffineExpression):
            return None
        ends = {
            pulp.LpConstraintLE: (None, 0),
            pulp.LpConstraintGE: (0, None),
            pulp.LpConstraintEQ: (0, 0),
        }
        if getattr(given, "sense", None) not in ends:
            raise InputError(f"{given} is no inequality of this model, but an expression")
        lower, upper = ends[given.sense]
        return self.between(lower, _terms(given), given.constant, upper)
