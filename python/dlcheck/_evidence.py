"""The evidence for an answer."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Axiom:
    """An axiom in the `.dl` language, and where it was stated."""

    text: str
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.text}"


def axioms(listed: list[dict[str, Any]]) -> list[Axiom]:
    """The axioms of a list in the command line's JSON."""
    return [Axiom(it["text"], it["file"], it["line"]) for it in listed]


@dataclass(frozen=True)
class Why:
    """An answer with its evidence. Printed, it is the text of `--why`."""

    holds: bool
    """Whether the sentence follows or, if none was given, whether the base is consistent."""
    axioms: list[Axiom]
    """A minimal set of axioms from which it follows, or that has no model."""
    model: dict[str, Any] | None = field(repr=False)
    """A model in which it is false, shaped as in the command line's JSON."""
    causes: list[list[Axiom]] = field(repr=False)
    """The minimal sets, if several were asked for."""
    causes_complete: bool = field(repr=False)
    """Whether there is no other cause."""
    repair: list[Axiom] = field(repr=False)
    """The axioms on the fewest lines whose removal ends all of `causes`."""
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self.text
