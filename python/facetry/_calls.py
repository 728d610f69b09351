"""Objects of the core in a form that can be pickled: as the calls that make them."""

import contextlib
import os
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from . import _core
from ._errors import InputError

T = TypeVar("T")

_FORMS = ("json", "text", "latex", "html")


class Call(Generic[T]):
    """A function of the core with its arguments, of which any `Call` stands for its result.

    It is made when its result is first needed, in each process. Neither ever changes.
    """

    def __init__(self, function: Callable[..., T], *arguments: Any) -> None:
        self._function, self._arguments = function, arguments
        self._result: T | None = None

    @property
    def result(self) -> T:
        """What the function gives."""
        if self._result is None:
            given = [item.result if isinstance(item, Call) else item for item in self._arguments]
            self._result = self._function(*given)
        return self._result

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_result": None}

    def __deepcopy__(self, memo: object) -> "Call[T]":
        return self


class Answer:
    """An answer of the core.

    Its pickle has each of its forms, so no work is lost. Only a certificate needs the question to
    be asked again.
    """

    def __init__(self, function: Callable[..., _core.Answer], *arguments: Any) -> None:
        question = Call(function, *arguments)
        self.warnings, self.limit = question.result.warnings, question.result.limit
        self.is_undecided, self._has_proof = question.result.is_undecided, question.result.has_proof
        self._question: Call[_core.Answer] | None = question
        self._forms: dict[str, str] | None = None

    def render(self, form: str) -> str:
        """The answer as "json", "text", "latex" or "html"."""
        if self._forms is None and self._question:
            return self._question.result.render(form)
        if self._forms is None or form not in self._forms:
            raise InputError(f"this answer has no {form} form")
        return self._forms[form]

    def write_certificate(
        self, path: str | os.PathLike[str], time_limit: float | None
    ) -> list[str]:
        """Gives what is not proved."""
        if not self._has_proof or self._question is None:
            raise InputError("this answer has no certificate")
        return self._question.result.write_certificate(path, time_limit)

    def __getstate__(self) -> dict[str, Any]:
        forms = {}
        for form in _FORMS:
            with contextlib.suppress(InputError):
                forms[form] = self.render(form)
        # A question with no proof may hold a separator, which need not be fit for a pickle.
        question = self._question if self._has_proof else None
        return vars(self) | {"_forms": forms, "_question": question}

    def __deepcopy__(self, memo: object) -> "Answer":
        return self
