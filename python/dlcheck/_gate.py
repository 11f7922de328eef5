"""`check` and `diff`."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._base import Base, load
from ._evidence import Axiom, axioms
from ._settings import Gate, Options, Settings, StrPath

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Finding:
    """Something that a check has found."""

    code: str
    severity: Literal["error", "warning"]
    message: str
    file: str | None
    line: int | None
    column: int | None = field(repr=False)
    names: list[str] = field(repr=False)
    """The names that it is about, in full."""
    axioms: list[Axiom] = field(repr=False)
    """The axioms that cause it."""
    notes: list[str] = field(repr=False)

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}: " if self.file else ""
        return f"{place}{self.severity}[{self.code}]: {self.message}"


@dataclass(frozen=True)
class Outcome:
    """What a check has found. It is true if the check passed, and prints as the command does."""

    passed: bool
    """False also if part of the check gave up, which is an `undecided` finding."""
    findings: list[Finding]
    """The most serious first."""
    updated: list[str] = field(repr=False)
    """The files that were rewritten."""
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self.text


def run_check(gate: Gate, settings: Settings) -> Outcome:
    """The check behind `check` and the plugins."""
    encoded, text = _native.check(gate, settings)
    outcome = json.loads(encoded)
    plain = ("code", "severity", "message", "file", "line", "column", "names", "notes")
    findings = [
        Finding(axioms=axioms(it["axioms"]), **{key: it[key] for key in plain})
        for it in outcome["findings"]
    ]
    return Outcome(outcome["answer"] == "yes", findings, outcome["updated"], text)


def check(
    *paths: StrPath,
    each: bool = False,
    snapshot: StrPath | None = None,
    baseline: StrPath | None = None,
    update: bool = False,
    allow: Sequence[str] = (),
    warn: Sequence[str] = (),
    deny: Sequence[str] = (),
    allow_include: Sequence[StrPath] = (),
    **options: "Unpack[Options]",
) -> Outcome:
    """Checks files and folders as `dlcheck check` does, with its flags and its `dlcheck.toml`."""
    gate = Gate(
        paths=paths,
        each=each,
        snapshot=snapshot,
        baseline=baseline,
        update=update,
        allow=allow,
        warn=warn,
        deny=deny,
        allow_include=allow_include,
    )
    return run_check(gate, Settings(**options))


@dataclass(frozen=True)
class Difference:
    """What changed in meaning between two versions. It prints as the command does."""

    same: bool
    """Whether each version entails the other."""
    changes: dict[str, list[Any]]
    """The lists of the command's JSON that are not empty, such as `subsumptions_gained`."""
    text: str = field(repr=False)
    markdown: str = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.markdown


def diff(old: Base | StrPath, new: Base | StrPath, *, timeout: float | None = None) -> Difference:
    """Compares two versions, each a loaded base, or a path to load with this `timeout`."""
    old, new = (it if isinstance(it, Base) else load(it, timeout=timeout) for it in (old, new))
    encoded, text, markdown = _native.diff(old._native, new._native)
    fields = json.loads(encoded)
    changes = {key: value for key, value in fields.items() if isinstance(value, list) and value}
    return Difference(fields["answer"] == "yes", changes, text, markdown)
