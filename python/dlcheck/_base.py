"""Loading a base, and asking it questions."""

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._errors import Inconsistent
from ._evidence import Why, axioms
from ._settings import Options, Settings, StrPath
from ._taxonomy import Taxonomy

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _answer(text: str) -> dict[str, Any]:
    answer: dict[str, Any] = json.loads(text)
    if answer["answer"] == "inconsistent":
        raise Inconsistent()
    return answer


class Base:
    """A knowledge base from `load` or `parse`. It never changes, and threads can share it.

    Concepts and sentences are written in the `.dl` language, whatever syntax the base was in.
    A call without an answer raises `InputError`, `GaveUp` or `Inconsistent`.
    """

    def __init__(self, native: _native.Base) -> None:
        self._native = native
        self._taxonomy: _native.Taxonomy | None = None
        self._has_tried_classifying = False

    def _ask(self, command: str, *operands: str) -> bool | None:
        verdict = _answer(self._native.ask(command, operands))["answer"]
        return None if verdict == "dont-know" else bool(verdict == "yes")

    def consistent(self) -> bool:
        """Whether the base has a model."""
        return self._ask("consistent") is True

    def subsumes(self, specific: str, general: str) -> bool:
        """Whether every instance of `specific` is an instance of `general`."""
        if self._taxonomy is None and not self._has_tried_classifying:
            # Where it is cheap, it costs little more than one question, and the rest are look-ups.
            self._has_tried_classifying = True
            self._taxonomy = self._native.classify_if_cheap() or self._taxonomy
        known = None if self._taxonomy is None else self._taxonomy.subsumes(specific, general)
        return self._ask("subsumes", specific, general) is True if known is None else known

    def equivalent(self, left: str, right: str) -> bool:
        """Whether two concepts always have the same instances."""
        return self._ask("equivalent", left, right) is True

    def satisfiable(self, concept: str) -> bool:
        """Whether a concept can have an instance."""
        return self._ask("satisfiable", concept) is True

    def entails(self, sentence: str) -> bool:
        """Whether a statement follows."""
        return self._ask("entails", sentence) is True

    def instance(self, individual: str, concept: str) -> bool | None:
        """True if the individual must be an instance, False if it cannot be, and otherwise None."""
        return self._ask("instance", individual, concept)

    @overload
    def query(self, pattern: str) -> bool | None: ...
    @overload
    def query(self, pattern: str, select: str | Sequence[str]) -> list[tuple[str, ...]]: ...
    def query(
        self, pattern: str, select: str | Sequence[str] | None = None
    ) -> list[tuple[str, ...]] | bool | None:
        """The certain answers for the selected variables, such as `"?x, ?y"`, sorted.

        With none selected: True if the pattern matches in every model, False if in none, else None.
        """
        if select is None:
            return self._ask("query", pattern)
        variables = select.replace(",", " ").split() if isinstance(select, str) else select
        return sorted(tuple(row) for row in self._native.select(pattern, variables))

    def normalize(self, concept: str) -> str:
        """The normal form of a concept, with names in full."""
        return self._native.normalize(concept)

    def classify(self) -> Taxonomy:
        """The inferred hierarchy of the named concepts. It is worked out once."""
        taxonomy = self._taxonomy = self._taxonomy or self._native.classify()
        return Taxonomy(self._native, taxonomy)

    def realize(self) -> dict[str, list[str]]:
        """The most specific named concepts of each individual."""
        return dict(self._native.realize())

    def why(self, sentence: str | None = None, *, causes: int | None = None) -> Why:
        """The evidence on whether a statement follows or, with none, on the base's consistency.

        `causes` asks for up to that many minimal sets of axioms, and for a repair.
        """
        encoded, text = self._native.why(sentence, causes)
        answer = _answer(encoded)
        why = answer["why"]
        return Why(
            holds=answer["answer"] == "yes",
            axioms=axioms(why.get("axioms", [])),
            model=why.get("model"),
            causes=[axioms(cause) for cause in why.get("causes", [])],
            causes_complete=why.get("causes_complete", False),
            repair=axioms(why.get("repair", [])),
            text=text,
        )

    def __repr__(self) -> str:
        sizes = ", ".join(f"{count} {name}" for name, count in self._native.counters)
        return f"<dlcheck.Base: {sizes}>"


def load(path: StrPath, *more: StrPath, **options: "Unpack[Options]") -> Base:
    """Reads files and folders, with all that they include or import, as one base.

    `timeout` is in seconds, for the loading and then for each call. The other options are flags of
    the command line: `syntax`, `columns`, `skos`, `front_matter`, `unique_names`, `catalogs`,
    `ignore_missing_imports`, `ignore_unsupported`, `strict` and `notation`.
    """
    return Base(_native.Base([path, *more], [], Settings(**options)))


def parse(text: str, *, name: str = "<text>", **options: "Unpack[Options]") -> Base:
    """Reads a text in any syntax, with the options of `load`. Messages give `name` as its file."""
    return Base(_native.Base([], [(name, text)], Settings(**options)))
