"""The instances of a theorem: sizes and lists are swept, and strategies are drawn and shrunk."""

import contextlib
import copy
import inspect
import random
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ._collections import is_of
from ._errors import InputError

Values = dict[str, Any]


def _is_a_strategy(source: object) -> bool:
    return is_of(source, "hypothesis", "SearchStrategy")


def is_of_hypothesis(value: object) -> bool:
    """Such a value, as from `strategies.randoms`, draws its data while it is used."""
    return type(value).__module__.partition(".")[0] == "hypothesis"


class Draws:
    """Stands in for the value of `strategies.data`, and keeps what is drawn from it.

    Once its instance has been tried, each copy gives the same values again.
    """

    def __init__(self, source: Any, values: Iterable[Any] = ()) -> None:
        self.source, self._values, self._taken = source, list(values), 0

    def draw(self, strategy: Any, label: Any = None) -> Any:
        """As in Hypothesis."""
        if self.source is not None:
            self._values.append(self.source.draw(strategy, label))
        self._taken += 1
        return copy.deepcopy(self._values[self._taken - 1])

    def __deepcopy__(self, memo: object) -> "Draws":
        return Draws(None, self._values) if self.source is None else self

    def __repr__(self) -> str:
        return f"<draws of {', '.join(map(repr, self._values))}>"


def _resolved(name: str, source: Any, known: Values) -> Any:
    """A strategy, a range or a list. A function gives one from the parameters that it names."""
    if callable(source) and not _is_a_strategy(source):
        wanted = [
            p.name for p in inspect.signature(source).parameters.values() if p.default is p.empty
        ]
        if lacking := [other for other in wanted if other not in known]:
            raise InputError(f"{name} depends on {lacking[0]}, which must be given before it")
        source = source(**{other: known[other] for other in wanted})
    if _is_a_strategy(source) or isinstance(source, range):
        return source
    return (
        list(source)
        if isinstance(source, Iterable) and not isinstance(source, str | Mapping)
        else [source]
    )


@dataclass(frozen=True)
class Plan:
    """Parameters with values, of which `sizes` came from ranges, and those still to be drawn."""

    known: Values
    sizes: dict[str, int]
    drawn: dict[str, Any]


def plans(sources: Mapping[str, Any]) -> list[Plan]:
    """All combinations of what is swept, the smallest sizes first."""

    def extended(plan: Plan, rest: list[str]) -> Iterator[Plan]:
        if not rest:
            yield plan
            return
        name, source = rest[0], sources[rest[0]]
        is_a_function = callable(source) and not _is_a_strategy(source)
        waits = is_a_function and any(
            other in plan.drawn for other in inspect.signature(source).parameters
        )
        values = source if waits else _resolved(name, source, plan.known)
        if waits or _is_a_strategy(values):
            yield from extended(Plan(plan.known, plan.sizes, plan.drawn | {name: values}), rest[1:])
            return
        for value in values:
            sizes = plan.sizes | {name: value} if isinstance(values, range) else plan.sizes
            yield from extended(Plan(plan.known | {name: value}, sizes, plan.drawn), rest[1:])

    return sorted(
        extended(Plan({}, {}, {}), list(sources)), key=lambda plan: sum(plan.sizes.values())
    )


def try_all(plan: Plan, fails: Callable[[Values], bool], examples: int, seed: int) -> None:
    """Calls `fails` on the plan's instances. If it is ever true, it last is on the smallest."""
    if not plan.drawn:
        try:
            fails(plan.known)
        except Exception as error:
            # `hypothesis.assume` is for drawn data, but does no harm here.
            if type(error).__name__ != "UnsatisfiedAssumption":
                raise
        return
    # It is slow to import, and many theorems do without it.
    import hypothesis
    from hypothesis import strategies

    @strategies.composite
    def instances(draw: strategies.DrawFn) -> Values:
        values = dict(plan.known)
        for name, source in plan.drawn.items():
            choices = _resolved(name, source, values)
            hypothesis.assume(_is_a_strategy(choices) or len(choices) > 0)
            values[name] = draw(
                choices if _is_a_strategy(choices) else strategies.sampled_from(choices)
            )
        return values

    has_failed = False

    def fails_on_draws(drawn: Values) -> bool:
        nonlocal has_failed
        draws = {k: Draws(v) for k, v in drawn.items() if isinstance(v, strategies.DataObject)}
        is_a_failure = fails(drawn | draws)
        for used in draws.values():
            used.source = None
        has_failed |= is_a_failure
        return is_a_failure

    settings = hypothesis.settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
    )
    try:
        with contextlib.suppress(hypothesis.errors.NoSuchExample, hypothesis.errors.Unsatisfiable):
            hypothesis.find(
                instances(), fails_on_draws, settings=settings, random=random.Random(seed)
            )
    except hypothesis.errors.Flaky:
        # The function has chance of its own in it. A counterexample is one all the same.
        if not has_failed:
            raise
