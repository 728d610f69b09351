"""Concrete models of Pyomo. Every declared variable counts, and a fixed one has equal bounds."""

import itertools
import math
from collections.abc import Hashable
from typing import Any

import pyomo.environ as pyo
from pyomo.core.base.indexed_component import IndexedComponent
from pyomo.core.base.indexed_component_slice import IndexedComponent_slice
from pyomo.core.expr import EqualityExpression, InequalityExpression, RangedExpression
from pyomo.core.expr.visitor import identify_variables
from pyomo.core.kernel.block import IBlock

from .._errors import InputError, warn
from .._linear import Expression, PlainRow
from .._numbers import exact
from .base import BY_A_FILE, Adapter
from .pyomo_expressions import Linearisation

_READ = {"Block", "Constraint", "Objective", "Piecewise", "SOSConstraint", "Var"}
# These restrict the set only through a component that uses them.
_PASSIVE = {
    "BooleanVar", "BuildAction", "BuildCheck", "Connector", "ContinuousSet", "Expression",
    "ExternalFunction", "Param", "Port", "RangeSet", "Set", "SetOf", "Suffix",
}  # fmt: skip
# Solvers of the AMPL family read ordered sets from these.
_SUFFIXES_OF_SETS = {"sos", "sosno"}


def _is_infinite(side: Any, sign: int) -> bool:
    if side is None:
        return True
    return (
        not pyo.is_potentially_variable(side)
        and pyo.value(side, exception=False) == sign * math.inf
    )


class Reader(Adapter):
    """The adapter for Pyomo."""

    library = "Pyomo"
    model_types = (pyo.Block._ComponentDataClass, IBlock)
    variable_types = (pyo.Var._ComponentDataClass,)

    def label(self, variable: Any) -> Hashable:
        """Its name."""
        return str(variable.name)

    def key(self, variable: Any) -> Hashable:
        """Pyomo's variables are told apart by their identity."""
        return id(variable)

    def members(self, given: Any) -> list[Any] | None:
        """An indexed component or a slice, with any members that are not active."""
        if isinstance(given, IndexedComponent_slice):
            return list(given)
        is_indexed = isinstance(given, IndexedComponent) and given.is_indexed()
        return list(given.values()) if is_indexed else None

    def read(self, model: Any) -> None:
        """Only active components count."""
        self._refuse_the_rest(model)
        constraints, ordered_sets, objectives, variables = (
            list(model.component_data_objects(kind, active=True))
            for kind in (pyo.Constraint, pyo.SOSConstraint, pyo.Objective, pyo.Var)
        )
        # A row may have variables of another block, or of one that is not active.
        variables += [v for part in constraints + objectives for v in identify_variables(part.expr)]
        variables += [v for sos in ordered_sets for v in sos.get_variables()]
        # In the model's own rows, a fixed variable is its value.
        forms = Linearisation(self._value_or_variable, {}, self.snap)
        for variable in {id(v): v for v in variables}.values():
            self._add(variable, forms)
        for constraint in constraints:
            with self.constraint(constraint.name):
                self.add_rows(constraint.name, self._compared(constraint.expr, forms))
        for sos in ordered_sets:
            self.add_ordered_set(sos.name, sos.level, sos.get_items())
        for boolean in model.component_data_objects(pyo.BooleanVar, active=True):
            binary = boolean.get_associated_binary()
            if boolean.fixed and binary is not None and not binary.fixed:
                warn([f"{boolean.name} is fixed, but solvers and facetry see only {binary.name}"])
        if len(objectives) > 1:
            self.leave_objective("the model has several active objectives")
        elif objectives:
            self._set_objective(objectives[0], forms)

    def _refuse_the_rest(self, model: Any) -> None:
        if isinstance(model, IBlock):
            raise InputError(
                f"this model is of pyomo.kernel, and not of pyomo.environ; {BY_A_FILE}"
            )
        if not model.parent_component().is_constructed():
            raise InputError("this Pyomo model is abstract; give it data with create_instance")
        if not model.active:
            raise InputError(f"the block {model.name!r} is deactivated, so it has no row")
        for component in model.component_objects(active=True):
            kind = component.ctype.__name__
            if kind == "Suffix" and component.local_name in _SUFFIXES_OF_SETS and len(component):
                self.refuse(component.name, "only some solvers read it; use an SOSConstraint")
            if kind in _READ or kind in _PASSIVE:
                continue
            parts = component.values() if isinstance(component, IndexedComponent) else [component]
            for part in parts:
                if getattr(part, "active", True):
                    self.refuse(
                        part.name, f"it is a {kind}; a transformation of Pyomo may make rows of it"
                    )

    def _add(self, variable: Any, forms: Linearisation) -> None:
        if not (variable.is_integer() or variable.is_continuous()):
            self.refuse(variable.name, f"its domain {variable.domain} is no interval")
        lower, upper = variable.bounds
        # A bound may be an expression in parameters, which `bounds` has worked out in floats.
        with self.constraint(variable.name):
            if isinstance(lower, float):
                lower = forms.of(variable.lower).constant
            if isinstance(upper, float):
                upper = forms.of(variable.upper).constant
        name = self.add_variable(variable, variable.name, lower, upper, variable.is_integer())
        if variable.fixed:
            if variable.value is None:
                self.refuse(variable.name, "it is fixed, but has no value")
            self.fixed[name] = exact(variable.value, self.snap)
            self.add_rows(f"{name} is fixed", [([name], [1], "=", self.fixed[name])])

    def _set_objective(self, objective: Any, forms: Linearisation) -> None:
        try:
            form = forms.of(objective.expr)
        except InputError as error:
            self.leave_objective(f"the objective cannot be taken: {error}")
            return
        costs = list(form.terms.values())
        self.draft.objective = list(form.terms), costs, form.constant, not objective.is_minimizing()

    def _variable(self, variable: Any) -> Expression:
        return Expression({self.name_of(variable): 1})

    def _value_or_variable(self, variable: Any) -> Expression:
        name = self.name_of(variable)
        return Expression({}, self.fixed[name]) if name in self.fixed else Expression({name: 1})

    def rows(self, given: Any) -> list[PlainRow] | None:
        """A constraint, whether it is active or not, or a comparison of expressions."""
        if isinstance(given, pyo.Constraint._ComponentDataClass):
            given = given.expr
        return self._compared(given, Linearisation(self._variable, self.fixed, self.snap))

    def _compared(self, relation: Any, forms: Linearisation) -> list[PlainRow] | None:
        if isinstance(relation, EqualityExpression):
            return [(forms.of(relation.arg(0)) == forms.of(relation.arg(1)))._plain()]
        if not isinstance(relation, InequalityExpression | RangedExpression):
            return None
        if relation.strict not in (False, (False, False)):
            raise InputError(f"{relation} is a strict inequality")
        rows = []
        for less, more in itertools.pairwise(relation.args):
            if _is_infinite(less, -1) or _is_infinite(more, 1):
                continue
            if pyo.is_potentially_variable(more) and not pyo.is_potentially_variable(less):
                rows.append(forms.of(more) >= forms.of(less))
            else:
                rows.append(forms.of(less) <= forms.of(more))
        return [row._plain() for row in rows]
