"""What all results share: their words, their page and their proof."""

import html
import json
import os
from functools import cached_property
from pathlib import Path
from typing import Any

from ._calls import Answer
from ._errors import InputError, Undecided, warn


class Result:
    """An answer. It prints as the program's does."""

    _answer: Answer

    @cached_property
    def _fields(self) -> Any:
        return self.json()

    def json(self) -> dict[str, Any]:
        """The answer as the program prints it with --json."""
        fields: dict[str, Any] = json.loads(self._answer.render("json"))
        return fields

    def latex(self) -> str:
        """The answer as the program prints it with --latex."""
        return self._answer.render("latex")

    def write_report(self, path: str | os.PathLike[str]) -> None:
        """Writes one self-contained HTML page."""
        try:
            Path(path).write_text(self._answer.render("html"), encoding="utf-8")
        except OSError as error:
            raise InputError(f"{path}: cannot write it: {error.strerror}") from None

    def write_certificate(
        self, path: str | os.PathLike[str], *, time_limit: float | None = None
    ) -> list[str]:
        """Writes the proofs, for `audit`. Gives the statements that are not proved."""
        return self._answer.write_certificate(path, time_limit)

    def _settle(self, has_an_open_part: bool = False) -> None:
        """Gives the warnings, and raises with this result unless it is decided."""
        warn(self._answer.warnings)
        if self._answer.is_undecided or has_an_open_part:
            raise Undecided(self._answer.limit or "a limit is reached", self)

    def __repr__(self) -> str:
        return self._answer.render("text").rstrip()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"
