"""A Sphinx extension: list `dlcheck.sphinx` in `extensions`, and each finding is a warning."""

import os
from typing import Any

from sphinx.application import Sphinx
from sphinx.highlighting import lexer_classes
from sphinx.util import logging

from . import __version__
from ._site import complaints

log = logging.getLogger(__name__)


def check(app: Sphinx) -> None:
    """Checks all the pages on every build, since an edit to one can break another."""
    for code, text, file, line in complaints(app.confdir, app.srcdir, app.config.dlcheck_paths):
        place = f"{os.path.abspath(file)}:{line}" if file else None
        log.warning("%s", text, location=place, type="dlcheck", subtype=code)


def setup(app: Sphinx) -> dict[str, Any]:
    """`dlcheck_paths` are relative to `conf.py`. Without any, `dlcheck.toml` or the sources say."""
    app.add_config_value("dlcheck_paths", [], "", types=[list])
    # Under -W, a language that has no lexer would fail the build by itself.
    lexer_classes.setdefault("dl", lexer_classes["none"])
    app.connect("builder-inited", check)
    return {"version": __version__, "parallel_read_safe": True, "parallel_write_safe": True}
