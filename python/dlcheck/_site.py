"""What the MkDocs plugin and the Sphinx extension share: a check that never raises."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ._errors import Error, InputError, InputWarning
from ._gate import run_check
from ._settings import Gate, Settings, StrPath


class Complaint(NamedTuple):
    """A finding, or a reason why there could be no check."""

    code: str
    text: str
    file: str | None = None
    line: int | None = None


def complaints(root: StrPath, pages: StrPath, paths: Sequence[str]) -> list[Complaint]:
    """Checks `paths` in `root`; without any, what `dlcheck.toml` names, or else the pages."""
    gate = Gate([Path(root, path) for path in paths], default_paths=[pages], config_from=root)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        try:
            findings = run_check(gate, Settings()).findings
        except InputError as error:
            return [
                Complaint(
                    "input", it.message + (f" ({it.help})" if it.help else ""), it.file, it.line
                )
                for it in error.errors
            ]
        except Error as error:
            return [Complaint("undecided", str(error))]
    found = [Complaint("input", str(warning.message)) for warning in caught]
    for it in findings:
        details = [str(axiom) for axiom in it.axioms if len(it.axioms) > 1] + it.notes
        found.append(Complaint(it.code, "\n  ".join([it.message, *details]), it.file, it.line))
    return found
