"""A description-logic reasoner for taxonomies in docs, spreadsheets, SKOS, KRSS, OWL and OBO.

>>> import dlcheck
>>> base = dlcheck.parse("Cellist <= Musician\\nMusician <= Person")
>>> base.subsumes("Cellist", "Person")
True
>>> base.classify().parents("Cellist")
['Musician']
"""

from ._base import Base, load, parse
from ._errors import Diagnostic, Error, GaveUp, Inconsistent, InputError, InputWarning
from ._evidence import Axiom, Why
from ._gate import Difference, Finding, Outcome, check, diff
from ._native import __version__
from ._taxonomy import Taxonomy

__all__ = [
    "Axiom",
    "Base",
    "Diagnostic",
    "Difference",
    "Error",
    "Finding",
    "GaveUp",
    "Inconsistent",
    "InputError",
    "InputWarning",
    "Outcome",
    "Taxonomy",
    "Why",
    "__version__",
    "check",
    "diff",
    "load",
    "parse",
]

# Tracebacks and help() then show the names that users write.
for _name in __all__:
    if _name != "__version__":
        globals()[_name].__module__ = __name__
