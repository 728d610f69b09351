"""What every reader of another library's models does."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

from .._draft import Draft
from .._errors import InputError, warn
from .._linear import PlainRow
from .._numbers import Exact, bound, exact

Terms = Iterable[tuple[Any, Any]]

BY_A_FILE = "have its library write it as an LP or MPS file, and give the path of that"


def _shown(variable: object) -> str:
    try:
        return str(variable)
    except Exception:
        return "one of a model that is gone"


def refuse_other_fields(message: Any, known: set[str]) -> None:
    """For a model that its library gives as a message of protobuf."""
    for field, _ in message.ListFields():
        if field.name not in known:
            raise InputError(f"the model has a {field.name}, which facetry cannot take")


class Adapter(ABC):
    """Fills a draft from a model, and later reads rows in that model's variables.

    A pickle leaves the model behind. Variables are then known by their labels.
    """

    library: str
    model_types: tuple[type, ...]
    variable_types: tuple[type, ...]
    # The library takes a bound of this size for none.
    infinity: float = math.inf

    def __init__(self, snap: bool) -> None:
        self.snap = snap
        self.draft = Draft()
        self.model: Any = None
        # The variables that the library itself takes for numbers, as they were when it was read.
        self.fixed: dict[str, Exact] = {}
        # A variable is kept with its name, since its key may be an address.
        self._by_key: dict[Hashable, tuple[str, object]] = {}
        # None for a label that two variables share.
        self._by_label: dict[Hashable, str | None] = {}
        self._taken: set[str] = set()

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"model": None, "_by_key": {}}

    @abstractmethod
    def read(self, model: Any) -> None:
        """Fills the draft."""

    @abstractmethod
    def label(self, variable: Any) -> Hashable:
        """What the variable has in common with its copies."""

    @abstractmethod
    def key(self, variable: Any) -> Hashable:
        """What tells a variable from all others, of any model."""

    @abstractmethod
    def rows(self, given: Any) -> list[PlainRow] | None:
        """The rows of the library's own inequality, as it is written; None if it is not one."""

    def members(self, given: Any) -> list[Any] | None:
        """The variables or the rows in one of the library's own collections; None if it is none."""
        return None

    def take(self, model: Any) -> None:
        """Reads the model."""
        self.model = model
        with self.surprises_as_errors("this model", BY_A_FILE):
            self.read(model)

    @contextmanager
    def surprises_as_errors(self, what: str, advice: str) -> Iterator[None]:
        """The library may raise anything, and a later release of it may look different."""
        try:
            yield
        except (InputError, Warning, MemoryError):
            raise
        except Exception as error:
            raise InputError(
                f"{what} of {self.library} cannot be read ({error!r}); {advice}"
            ) from error

    def name_of(self, variable: Any) -> str:
        """The name that the variable has in answers."""
        if not isinstance(variable, self.variable_types):
            name = None
        elif self.model is None:
            name = self._by_label.get(self.label(variable))
        else:
            name, _ = self._by_key.get(self.key(variable), (None, None))
        if name is None:
            raise InputError(f"{_shown(variable)} is no variable of this model")
        return name

    def own_model(self) -> Any:
        """The model, for a constraint that is only a handle into it."""
        if self.model is None:
            raise InputError("a pickled set has no model to look a constraint up in; give its row")
        return self.model

    def add_variable(self, variable: Any, name: str, lower: Any, upper: Any, integer: bool) -> str:
        """A name that is taken gets a number."""
        own = name
        while own in self._taken:
            own += f"#{len(self._taken)}"
        if own != name:
            warn([f"two variables have the name {name!r}; the later one is called {own!r}"])
        try:
            self.draft.variables.append((own, self.end(lower, -1), self.end(upper, 1), integer))
        except InputError as error:
            raise InputError(f"a bound of {name!r}: {error}") from None
        label = self.label(variable)
        self._by_label[label] = None if label in self._by_label else own
        self._by_key[self.key(variable)] = own, variable
        self._taken.add(own)
        return own

    def end(self, value: Any, side: int) -> Exact | None:
        """A lower bound for the side -1, or an upper one for 1."""
        return bound(value, side, self.snap, self.infinity)

    def linear(self, terms: Terms) -> tuple[list[str], list[Exact]]:
        """The names and the coefficients. A name may come twice."""
        pairs = list(terms)
        return [self.name_of(v) for v, _ in pairs], [exact(a, self.snap) for _, a in pairs]

    def between(self, lower: Any, terms: Terms, constant: Any, upper: Any) -> list[PlainRow]:
        """The rows of `lower <= terms + constant <= upper`."""
        names, coefficients = self.linear(terms)
        shift, least, most = exact(constant, self.snap), self.end(lower, -1), self.end(upper, 1)
        ends = [("=", least)] if least == most else [(">=", least), ("<=", most)]
        return [(names, coefficients, sense, end - shift) for sense, end in ends if end is not None]

    @contextmanager
    def constraint(self, name: str) -> Iterator[None]:
        """An error within names the constraint."""
        try:
            yield
        except InputError as error:
            self.refuse(name, str(error))

    def add_rows(self, name: str, rows: list[PlainRow] | None) -> None:
        """Adds a constraint of the model."""
        if rows is None:
            raise InputError("it is no linear row")
        self.draft.rows += [(name, row) for row in rows]

    def add_indicator(self, name: str, switch: Any, value: bool, rows: list[PlainRow]) -> None:
        """The rows hold where the binary switch has this value."""
        self.draft.indicators += [(name, self.name_of(switch), value, row) for row in rows]

    def add_ordered_set(self, name: str, width: int, weighted: Terms) -> None:
        """The weights give the order of the members."""
        ordered = sorted(weighted, key=lambda pair: pair[1])
        members = [self.name_of(variable) for variable, _ in ordered]
        if width not in (1, 2):
            self.refuse(name, f"it is an ordered set of type {width}")
        if len(set(members)) < len(members):
            self.refuse(name, "a variable stands in it twice")
        if width == 2 and len({weight for _, weight in ordered}) < len(ordered):
            self.refuse(name, "two members have the same weight, which leaves their order open")
        self.draft.ordered_sets.append((name, width, members))

    def set_objective(self, terms: Terms, constant: Any, maximise: bool) -> None:
        """Sets a linear objective."""
        try:
            self.draft.objective = (*self.linear(terms), exact(constant, self.snap), maximise)
        except InputError as error:
            self.leave_objective(f"the objective cannot be read: {error}")

    def leave_objective(self, cause: str) -> None:
        """The set does not depend on the objective, so this stops only the questions that do."""
        self.draft.objective_obstacle = cause

    def refuse(self, name: str, cause: str) -> NoReturn:
        """No constraint is ever dropped."""
        raise InputError(f"the constraint {name!r} cannot be taken: {cause}")

    def warn_of_lazy_rows(self, sign: str) -> None:
        """The sign is what shows that a callback belongs to the model."""
        warn([f"{sign}, and the lazy rows that a callback adds cannot be seen: the set lacks them"])

    def warn_of_optional_rows(self, names: list[str]) -> None:
        """A cut that counts as a row of the model is valid, whatever it says."""
        if names:
            others = f" and {len(names) - 1} more" if len(names) > 1 else ""
            warn([f"the solver need not enforce {names[0]!r}{others}, but here every row counts"])
