"""Pyomo's expressions as exact linear ones.

Pyomo keeps each number where it was written, but its own readers add them up in floats.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from pyomo.common.numeric_types import native_types
from pyomo.core import expr as nodes
from pyomo.core.expr.visitor import StreamBasedExpressionVisitor

from .._errors import InputError
from .._linear import Expression, total
from .._numbers import Exact, exact

# None stands for what is not linear, which a factor of 0 may still take away.
Form = Expression | None


def _value(form: Form, fixed: dict[str, Exact]) -> Fraction | None:
    """The number that the form is, if each of its variables is fixed."""
    if form is None or any(a and name not in fixed for name, a in form.terms.items()):
        return None
    return Fraction(form.constant + sum(a * fixed[name] for name, a in form.terms.items() if a))


class Linearisation(StreamBasedExpressionVisitor):  # type: ignore[misc]
    """A fixed variable stays a variable, unless the expression is linear only with its value."""

    def __init__(
        self, form_of: Callable[[Any], Expression], fixed: dict[str, Exact], snap: bool
    ) -> None:
        super().__init__()
        self._form_of, self._fixed, self._snap = form_of, fixed, snap

    def of(self, expression: Any) -> Expression:
        """Raises unless it is linear."""
        is_a_node, form = self.beforeChild(None, expression, 0)
        form = self.walk_expression(expression) if is_a_node else form
        if form is None:
            raise InputError(f"{expression} is not linear")
        return form

    def beforeChild(self, node: Any, child: Any, place: int) -> tuple[bool, Form]:
        """Whether to descend, or else the form of a leaf."""
        if type(child) in native_types:
            return False, self._constant(child)
        if child.is_expression_type():
            return True, None
        if child.is_variable_type():
            return False, self._form_of(child)
        if child.is_potentially_variable():
            raise InputError(f"{child} is no variable with a number as its value")
        return False, self._constant(child(exception=False))

    def exitNode(self, node: Any, forms: list[Form]) -> Form:
        """The form of a node, from those of its arguments."""
        if node.is_named_expression_type():
            return forms[0]
        if isinstance(node, nodes.SumExpression):
            summands = [form for form in forms if form is not None]
            return total(summands) if len(summands) == len(forms) else None
        if isinstance(node, nodes.NegationExpression):
            return None if forms[0] is None else -forms[0]
        if isinstance(node, nodes.ProductExpression):
            return self._product(*forms)
        values = [_value(form, self._fixed) for form in forms]
        if isinstance(node, nodes.DivisionExpression) and values[1] is not None:
            if values[1] == 0:
                raise InputError(f"{node} divides by zero")
            return None if forms[0] is None else forms[0] / values[1]
        if isinstance(node, nodes.PowExpression) and values[1] in (0, 1):
            return forms[0] if values[1] else self._constant(1)
        if isinstance(node, nodes.Expr_ifExpression) and values[0] is not None:
            return forms[1] if values[0] else forms[2]
        # On fractions, abs, max, floor, whole powers and comparisons are exact.
        return None if None in values else self._constant(node._apply_operation(values))

    def _product(self, first: Form, second: Form) -> Form:
        for fixed in ({}, self._fixed):
            for factor, other in ((_value(first, fixed), second), (_value(second, fixed), first)):
                if factor == 0:
                    return self._constant(0)
                if factor is not None and other is not None:
                    return other * factor
        return None

    def _constant(self, value: Any) -> Expression:
        return Expression({}, exact(value, self._snap))
