"""The keyword arguments that say how to read and reason."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypedDict

StrPath = str | os.PathLike[str]
Notation = Literal["brackets", "symbols", "words"]


class Options(TypedDict, total=False):
    """The keyword arguments of `load`, `parse` and `check`: the command line's shared options."""

    timeout: float | None
    syntax: str | None
    columns: str | None
    skos: bool | None
    front_matter: Sequence[str]
    unique_names: bool | None
    catalogs: Sequence[StrPath]
    ignore_missing_imports: bool
    ignore_unsupported: bool
    strict: bool
    notation: Notation | None


@dataclass(frozen=True)
class Settings:
    """The `Options` with their defaults, which is what the native module reads."""

    timeout: float | None = None
    syntax: str | None = None
    columns: str | None = None
    skos: bool | None = None
    front_matter: Sequence[str] = ()
    unique_names: bool | None = None
    catalogs: Sequence[StrPath] = ()
    ignore_missing_imports: bool = False
    ignore_unsupported: bool = False
    strict: bool = False
    notation: Notation | None = None

    def __post_init__(self) -> None:
        if self.timeout is not None and not self.timeout >= 0:
            raise ValueError(f"a timeout is a number of seconds, not {self.timeout}")


@dataclass(frozen=True)
class Gate:
    """What the native `check` reads, beside the `Settings`."""

    paths: Sequence[StrPath] = ()
    default_paths: Sequence[StrPath] = ()
    """What to check if neither `paths` nor a `dlcheck.toml` says."""
    config_from: StrPath = ""
    """The folder where the search for `dlcheck.toml` starts."""
    each: bool = False
    snapshot: StrPath | None = None
    baseline: StrPath | None = None
    update: bool = False
    allow: Sequence[str] = ()
    warn: Sequence[str] = ()
    deny: Sequence[str] = ()
    allow_include: Sequence[StrPath] = ()
