"""A model as plain lists, which is how the core takes it."""

import copy
from dataclasses import dataclass, field

from ._linear import PlainRow
from ._numbers import Exact


@dataclass
class Draft:
    """`src/python/input.rs` reads these fields."""

    variables: list[tuple[str, Exact | None, Exact | None, bool]] = field(default_factory=list)
    rows: list[tuple[str, str | PlainRow]] = field(default_factory=list)
    # The names, their costs, the constant, and whether it is maximised.
    objective: tuple[list[str], list[Exact], Exact, bool] = ([], [], 0, False)
    # Why the model's objective could not be taken.
    objective_obstacle: str | None = None
    semicontinuous: list[str] = field(default_factory=list)
    # Each with its switch, and the value at which the row holds.
    indicators: list[tuple[str, str, bool, PlainRow]] = field(default_factory=list)
    # Each with its width, and its members in order.
    ordered_sets: list[tuple[str, int, list[str]]] = field(default_factory=list)

    def snapshot(self) -> "Draft":
        """A copy that later additions leave as it is."""
        return Draft(**{name: copy.copy(part) for name, part in vars(self).items()})
