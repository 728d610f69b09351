"""One run of a theorem's function over its instances."""

import copy
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from . import _core
from ._calls import Call
from ._errors import InputError
from ._instances import Values, is_of_hypothesis
from ._linear import Row
from ._polyhedron import polyhedron_of
from ._predictions import Prediction, Stated
from ._spelling import spelt

Function = Callable[..., Iterable[Any] | None]
Study = tuple[Call[_core.Set], list[Stated]]


class OutOfTime(BaseException):
    """Ends a search. Hypothesis would take an ordinary exception for a failure, and shrink it."""


@dataclass(frozen=True)
class Trial:
    """One instance that was tried, with the words for its size."""

    size: str
    values: Values
    instance: Call[_core.Instance]


def in_words(values: Mapping[str, Any]) -> str:
    """`n=3, a=(5, 6, 6)`, on one line."""
    words = (
        " ".join(line.strip() for line in repr(value).splitlines()) for value in values.values()
    )
    return ", ".join(f"{name}={text}" for name, text in zip(values, words, strict=True))


class Search:
    """Tries every instance that it is given, and keeps the last one that fails.

    It counts those before the first failure. Plain data that comes again is counted once.
    """

    def __init__(self, function: Function, names: list[str], time_limit: float | None) -> None:
        self.size = ""
        self.counted: list[Trial] = []
        self.failure: Trial | None = None
        self._function, self._names = function, names
        self._start = time.monotonic()
        self._time_limit = None if time_limit is None else max(0.0, time_limit)
        self._seen: set[str] = set()

    def fails(self, values: Values) -> bool:
        """Raises `OutOfTime` once an instance has met the time limit."""
        trial = self.trial(values)
        instance = trial.instance.result
        if instance.is_refuted:
            self.failure = trial
        elif self.failure is None and (instance.limit or instance.cases and self._is_new(values)):
            self.counted.append(trial)
        if instance.limit and self._time_limit is not None and self._spent() >= self._time_limit:
            raise OutOfTime
        return instance.is_refuted

    def trial(self, values: Values) -> Trial:
        """Runs the function, which gets copies that it may change."""
        values = {name: values[name] for name in self._names}
        studies = list(self._studies(values))
        instance = Call(_instance, in_words(values), studies, self._time_limit, self._spent())
        return Trial(self.size, values, instance)

    def _spent(self) -> float:
        return time.monotonic() - self._start

    def _is_new(self, values: Values) -> bool:
        code = spelt(values)
        if code in self._seen:
            return False
        if code is not None:
            self._seen.add(code)
        return True

    def _studies(self, values: Values) -> Iterator[Study]:
        """Each model that the function yields, with the predictions after it."""
        polyhedron, stated = None, list[Stated]()
        try:
            items = self._function(**_copied(values)) or ()
            for number, item in enumerate(_all_of(items), 1):
                frame = getattr(items, "gi_frame", None)
                place = f"line {frame.f_lineno}" if frame else f"item {number}"
                if isinstance(item, Row | bool):
                    raise InputError(
                        f"{place} yields a bare row; say what it is, as with facetry.valid(row)"
                    )
                if not isinstance(item, Prediction):
                    if polyhedron:
                        yield polyhedron._set, stated
                    polyhedron, stated = polyhedron_of(item), []
                elif polyhedron is None:
                    raise InputError(f"{place} yields a prediction before any model")
                else:
                    stated.append(item._stated(polyhedron, place))
        except InputError as error:
            instance = in_words(values) or "its only instance"
            raise InputError(f"{self._function.__name__} at {instance}: {error}") from error
        if polyhedron:
            yield polyhedron._set, stated


def _all_of(items: Any) -> Iterator[Any]:
    returned = yield from items
    if isinstance(returned, Prediction):
        raise InputError("it returns a prediction, which would never be tried; yield it")


def _instance(name: str, studies: list[Study], limit: float | None, spent: float) -> _core.Instance:
    return _core.Instance(name, [(core.result, stated) for core, stated in studies], limit, spent)


def _copied(values: Values) -> Values:
    """Copies, apart from what cannot be copied, and from what still draws data from Hypothesis."""
    copies, memo = {}, dict[int, Any]()
    for name, value in values.items():
        own_memo = memo.copy()
        try:
            duplicate = copy.deepcopy(value, own_memo)
        except Exception:
            if isinstance(value, Iterator) and not is_of_hypothesis(value):
                raise InputError(f"{name} can be run through only once; make it a list") from None
            copies[name] = value
            continue
        if any(map(is_of_hypothesis, own_memo.values())):
            copies[name] = value
        else:
            copies[name], memo = duplicate, own_memo
    return copies
