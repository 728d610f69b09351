"""Models of gurobipy. Pending changes are applied first, as before any solve."""

import itertools
from collections.abc import Hashable
from typing import Any

import gurobipy as gp
from gurobipy import GRB

from .._errors import InputError
from .._linear import PlainRow
from .._numbers import is_a_number
from .base import Adapter

# What these count is read, refused by name, or part of the objective or of a solve.
_KNOWN_COUNTS = {
    "NumBinVars", "NumConstrs", "NumGenConstrs", "NumIntVars", "NumNLConstrs", "NumNZs", "NumObj",
    "NumObjPasses", "NumPWLObjVars", "NumQCNZs", "NumQConstrs", "NumQNZs", "NumSOS", "NumStart",
    "NumTagged", "NumVars",
}  # fmt: skip
_OTHER_COUNTS = [a for a in dir(GRB.Attr) if a.startswith("Num") and a not in _KNOWN_COUNTS]
_USER_CUT = -1


def _terms(expression: Any) -> list[tuple[Any, float]]:
    return [(expression.getVar(i), expression.getCoeff(i)) for i in range(expression.size())]


def _shape(value: Any) -> tuple[int, ...] | None:
    """None for a scalar. A variable would ask its model for any attribute, and that may be gone."""
    return None if isinstance(value, gp.Var) else getattr(value, "shape", None)


def _single(value: Any) -> Any:
    """The one entry of a matrix."""
    return value.item() if _shape(value) is not None and value.size == 1 else value


def _side(side: Any) -> tuple[list[tuple[Any, float]], Any]:
    """The terms and the constant of one side of a comparison."""
    if is_a_number(side):
        return [], side
    if not isinstance(side, gp.Var | gp.LinExpr):
        raise InputError("this comparison of gurobipy is no plain linear one; give it as text")
    return _terms(gp.LinExpr(side)), gp.LinExpr(side).getConstant()


def _entries(left: Any, right: Any) -> list[tuple[Any, Any]]:
    """The pairs that a comparison stands for. One of a matrix with a scalar has many."""
    shapes = {shape for side in (left, right) if (shape := _shape(side))}
    if not shapes:
        return [(_single(left), _single(right))]
    if len(shapes) > 1:
        raise InputError("the sides of this comparison of gurobipy differ in shape")

    def entry(side: Any, index: tuple[int, ...]) -> Any:
        return _single(side[index] if _shape(side) else side)

    indices = itertools.product(*map(range, shapes.pop()))
    return [(entry(left, index), entry(right, index)) for index in indices]


class Reader(Adapter):
    """The adapter for gurobipy."""

    library = "gurobipy"
    model_types = (gp.Model,)
    variable_types = (gp.Var, gp.MVar)
    infinity = 1e20

    def label(self, variable: Any) -> Hashable:
        """Its name."""
        return str(_single(variable).VarName)

    def key(self, variable: Any) -> Hashable:
        """A model keeps one object for each of its variables."""
        return id(_single(variable))

    def members(self, given: Any) -> list[Any] | None:
        """A matrix of variables or of constraints."""
        if not isinstance(given, gp.MVar | gp.MConstr):
            return None
        members = given.tolist()
        return members if isinstance(members, list) else [members]

    def read(self, model: Any) -> None:
        """Constraints that are marked as lazy count as all others do."""
        model.update()
        self._refuse_the_rest(model)
        variables = model.getVars()
        for v in variables:
            lower, upper = (max(v.LB, 0), min(v.UB, 1)) if v.VType == GRB.BINARY else (v.LB, v.UB)
            name = self.add_variable(v, v.VarName, lower, upper, v.VType in "BIN")
            if v.VType in (GRB.SEMICONT, GRB.SEMIINT):
                self.draft.semicontinuous.append(name)
        for constraint in model.getConstrs():
            with self.constraint(constraint.ConstrName):
                self.add_rows(constraint.ConstrName, self._rows_of(constraint))
        for number, constraint in enumerate(model.getGenConstrs()):
            name = constraint.GenConstrName or f"general constraint {number}"
            if constraint.GenConstrType != GRB.GENCONSTR_INDICATOR:
                self.refuse(name, "of the general constraints, only indicators are supported")
            switch, value, body, sense, rhs = model.getGenConstrIndicator(constraint)
            self.add_indicator(name, switch, bool(value), self._compared(body, sense, rhs))
        for number, sos in enumerate(model.getSOSs()):
            width, members, weights = model.getSOS(sos)
            self.add_ordered_set(f"sos_{number}", width, zip(members, weights, strict=True))
        if model.IsMultiObj:
            self.leave_objective("the model has several objectives")
        elif model.NumQNZs or model.NumPWLObjVars or getattr(model, "IsNLP", False):
            self.leave_objective("the objective is not linear")
        else:
            costs = [(v, v.Obj) for v in variables]
            self.set_objective(costs, model.ObjCon, model.ModelSense == GRB.MAXIMIZE)
        self.warn_of_optional_rows(
            [c.ConstrName for c in model.getConstrs() if c.Lazy == _USER_CUT]
        )
        if model.Params.LazyConstraints:
            self.warn_of_lazy_rows("the parameter LazyConstraints is set")

    def _refuse_the_rest(self, model: Any) -> None:
        if model.NumQConstrs:
            self.refuse(
                model.getQConstrs()[0].QCName or "quadratic constraint 0", "it is not linear"
            )
        if getattr(model, "NumNLConstrs", 0):
            self.refuse(
                model.getNLConstrs()[0].NLCName or "nonlinear constraint 0", "it is not linear"
            )
        for attribute in _OTHER_COUNTS:
            if count := getattr(model, attribute, 0):
                raise InputError(
                    f"the model has {attribute} = {count}, and facetry cannot take those"
                )

    def rows(self, given: Any) -> list[PlainRow] | None:
        """A constraint of the model, or a comparison of expressions or of matrices."""
        if isinstance(given, gp.Constr):
            self.own_model().update()
            return self._rows_of(given)
        if not isinstance(given, gp.TempConstr):
            return None
        # The parts of a comparison are not public, so any surprise in them is an error.
        left, sense, right = (getattr(given, part) for part in ("_lhs", "_sense", "_rhs"))
        if sense == "=" and isinstance(right, list | tuple):
            lower, upper = right
            return self.between(lower, *_side(left), upper)
        return [
            row for pair in _entries(left, right) for row in self._compared(pair[0], sense, pair[1])
        ]

    def _rows_of(self, constraint: Any) -> list[PlainRow]:
        return self._compared(self.model.getRow(constraint), constraint.Sense, constraint.RHS)

    def _compared(self, left: Any, sense: str, right: Any) -> list[PlainRow]:
        (terms, constant), (others, rhs) = _side(left), _side(right)
        lower, upper = {"<": (None, rhs), ">": (rhs, None), "=": (rhs, rhs)}[sense]
        return self.between(lower, terms + [(v, -a) for v, a in others], constant, upper)
