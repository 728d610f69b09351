"""The exceptions and the warning of the package."""

import os
import sys
import warnings
from collections.abc import Iterable

_PACKAGE = os.path.dirname(__file__) + os.sep


class InputError(ValueError):
    """The input is wrong. The message names the place and the cause.

    If `command` has its answer and then fails to write a file, `partial` is that answer.
    """

    __module__ = "facetry"
    partial: object = None


class Undecided(RuntimeError):
    """The question is past a limit. `partial` is the result with what was decided, or None."""

    __module__ = "facetry"

    def __init__(self, limit: str, partial: object = None) -> None:
        super().__init__(limit)
        self.partial = partial


class Refuted(AssertionError):
    """A theorem is false. The message has the smallest counterexample."""

    __module__ = "facetry"


class InputWarning(UserWarning):
    """The answer is right for the input as read, but that is probably not what was meant."""

    __module__ = "facetry"


def warn(messages: Iterable[str]) -> None:
    """Gives each warning at the line of the user's own code."""
    for message in messages:
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
            frame, level = frame.f_back, level + 1
        message = message.replace("; --snap takes that", "; snap=True takes that")
        warnings.warn(message, InputWarning, stacklevel=level)
