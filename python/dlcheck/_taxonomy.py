"""The inferred hierarchy of a base."""

from collections.abc import Iterator

from . import _native
from ._errors import InputError

# A notebook draws the top levels of a taxonomy, as many as stay within this many concepts.
_MOST_DRAWN = 150


class Taxonomy:
    """The inferred hierarchy of a base's named concepts.

    A concept can be given by its label, CURIE or local name. Results have names in full, in
    bytewise order, and a group of equivalent concepts goes by its first name.
    """

    def __init__(self, base: _native.Base, taxonomy: _native.Taxonomy) -> None:
        self._base = base
        self._taxonomy = taxonomy

    @property
    def concepts(self) -> list[str]:
        """The concepts that can have an instance."""
        return self._taxonomy.concepts()

    @property
    def unsatisfiable(self) -> list[str]:
        """The concepts that can have no instance."""
        return self._taxonomy.unsatisfiable()

    def parents(self, concept: str) -> list[str]:
        """The direct parents. An unsatisfiable concept stands under `Nothing`."""
        parents = self._taxonomy.parents(self._name(concept))
        return ["Nothing"] if parents is None else parents

    def children(self, concept: str) -> list[str]:
        """The direct children that can have an instance."""
        return self._taxonomy.children(self._name(concept)) or []

    def equivalents(self, concept: str) -> list[str]:
        """The other names of a concept."""
        name = self._name(concept)
        others = self._taxonomy.equivalents(name)
        if others is None:
            return sorted(other for other in ["Nothing", *self.unsatisfiable] if other != name)
        return others

    def label(self, concept: str) -> str:
        """The label of a concept or, failing that, its shortest name."""
        return self._taxonomy.label(self._name(concept))

    def draw(
        self, format: str = "text", *, root: str | None = None, depth: int | None = None
    ) -> str:
        """The taxonomy in any format of `dlcheck classify`, such as `svg` or `mermaid`."""
        return self._base.draw(format, root, depth)

    def _name(self, spelling: str) -> str:
        name = self._taxonomy.find(spelling)
        if name is None:
            raise InputError(f"`{spelling}` is not the name of exactly one concept of the base")
        return name

    def _levels_that_fit(self) -> int:
        level, seen, depth = {"Thing"}, {"Thing"}, 0
        while level:
            level = {child for it in level for child in self._taxonomy.children(it) or []} - seen
            seen |= level
            if len(seen) > _MOST_DRAWN:
                break
            depth += 1
        return depth

    def _repr_svg_(self) -> str | None:
        depth = self._levels_that_fit()
        return self.draw("svg", depth=depth) if depth else None

    def __contains__(self, concept: object) -> bool:
        return isinstance(concept, str) and self._taxonomy.find(concept) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(self.concepts + self.unsatisfiable))

    def __len__(self) -> int:
        return len(self.concepts) + len(self.unsatisfiable)

    def __str__(self) -> str:
        return self.draw()

    def __repr__(self) -> str:
        return f"<dlcheck.Taxonomy: {len(self)} concepts, {len(self.unsatisfiable)} unsatisfiable>"
