"""An MkDocs plugin: list `dlcheck` under `plugins`, and each finding is a warning of the build."""

import os

from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin, get_plugin_logger

from ._site import complaints

log = get_plugin_logger("dlcheck")


class Config(base.Config):  # type: ignore[no-untyped-call]
    """`paths` are relative to `mkdocs.yml`. Without any, `dlcheck.toml` or `docs_dir` says."""

    paths = config_options.ListOfItems(config_options.Type(str), default=[])


class Plugin(BasePlugin[Config]):  # type: ignore[no-untyped-call]
    """Checks the taxonomy before each build, so that `mkdocs build --strict` fails on a finding."""

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        root = os.path.dirname(os.path.abspath(config.config_file_path or "mkdocs.yml"))
        for code, text, file, line in complaints(root, config.docs_dir, self.config.paths):
            place = f"{os.path.relpath(file, root)}:{line}: " if file else ""
            log.warning("%s%s [%s]", place, text, code)
