"""The result of a theorem."""

from fractions import Fraction

from . import _core
from ._calls import Answer, Call
from ._errors import warn
from ._instances import Values
from ._linear import Row
from ._points import row_of
from ._report import Result
from ._search import Search


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _report(
    name: str, topic: str, instances: list[tuple[str, Call[_core.Instance]]], code: str | None
) -> _core.Answer:
    return _core.finding(name, topic, [(size, call.result) for size, call in instances], code)


class Finding(Result):
    """What the search found. It is true if the theorem held in every case.

    `status` is "holds", "refuted" or "undecided". `instances` and `cases` count what was tried. A
    refuted theorem has the `data` of its smallest counterexample, and the `row` and the `point`
    where there are such. `code` is a call that shows it again, or None if no call is known to.
    """

    def __init__(self, name: str, topic: str, search: Search, code: str | None) -> None:
        trials = search.counted + ([search.failure] if search.failure else [])
        instances = [(trial.size, trial.instance) for trial in trials]
        self._answer = Answer(_report, name, topic, instances, code)
        claim = self._fields["claims"][0]
        found = claim["counterexample"] or {}
        self.status: str = claim["status"]
        self.instances = len(instances)
        self.cases: int = claim["cases"]
        self.data: Values | None = search.failure.values if search.failure else None
        self.code = code
        self.row: Row | None = row_of(found["row"]) if found.get("row") else None
        self.point: dict[str, Fraction] | None = None
        if found.get("point") is not None:
            self.point = {name: Fraction(value) for name, value in found["point"].items()}
        warn(self._answer.warnings)

    def __bool__(self) -> bool:
        return self.status == "holds"

    def __repr__(self) -> str:
        tried = f"{_counted(self.cases, 'case')} on {_counted(self.instances, 'instance')}"
        cause = self._answer.limit or "it has no case"
        ending = {
            "holds": f"\n\nIt holds in {tried}. That is evidence, and no proof.",
            "undecided": f"\n\nIt is undecided after {tried}: {cause}.",
        }
        return super().__repr__() + ending.get(self.status, "")
