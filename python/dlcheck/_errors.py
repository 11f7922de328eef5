"""The ways in which a call ends without an answer, and the warning about input."""

import json
import sys
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from types import FrameType


@dataclass(frozen=True)
class Diagnostic:
    """One thing that is wrong with a file or a question, and its place if it has one."""

    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None
    help: str | None = None

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}: " if self.file else ""
        return place + self.message + (f" ({self.help})" if self.help else "")


class Error(Exception):
    """A call has no answer. That is never the same as a no."""


class InputError(Error):
    """A file or a question cannot be read. `errors` has each cause with its place."""

    def __init__(self, message: str, errors: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.errors = list(errors) or [Diagnostic(message)]


class GaveUp(Error):
    """A limit was reached, or something unsupported could change the answer."""


class Inconsistent(Error):
    """The base has no model, so everything follows from it. `Base.why()` shows why."""

    def __init__(self, message: str = "the base has no model; Base.why() shows why") -> None:
        super().__init__(message)


class InputWarning(UserWarning):
    """Something in a file or a question is likely to be a mistake, such as an unknown name."""


def from_failure(text: str) -> Error:
    """The exception for the JSON of a failure."""
    failure = json.loads(text)
    if failure["answer"] == "inconsistent":
        return Inconsistent()
    if failure["answer"] == "gave-up":
        return GaveUp(failure["reason"])
    errors = [
        Diagnostic(it["message"], it["file"], it["line"], it["column"], it["help"])
        for it in failure["errors"]
    ]
    return InputError("\n".join(map(str, errors)), errors)


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
