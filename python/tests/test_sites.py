"""The plugins, in real builds."""

import subprocess
import sys

import pytest

GOOD, BAD = "Invoice <= Private", "Invoice <= Private and not Private"


def build(*command):
    done = subprocess.run([sys.executable, "-m", *command], capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def mkdocs(folder, statement):
    page = f"# Data\n\n!!! note\n\n    ```dl\n    {statement}\n    ```\n"
    folder({"mkdocs.yml": "site_name: Site\nplugins: [dlcheck]\n", "docs/index.md": page})
    return build("mkdocs", "build", "--strict")


def sphinx(folder, statement):
    page = f"Data\n====\n\n.. code-block:: dl\n\n   {statement}\n"
    folder({"docs/conf.py": "extensions = ['dlcheck.sphinx']\n", "docs/index.rst": page})
    return build("sphinx", "-W", "docs", "out")


@pytest.mark.parametrize(("site", "place"), [(mkdocs, "index.md:6"), (sphinx, "index.rst:6")])
def test_a_finding_or_a_broken_statement_fails_a_strict_build(folder, site, place):
    code, log = site(folder, GOOD)
    assert code == 0, log
    for statement, message in [(BAD, "Invoice can have no instance"), ("Invoice <= )", "expected")]:
        code, log = site(folder, statement)
        assert code != 0 and place in log and message in log, log


def test_the_configuration_file_chooses_the_paths(folder):
    folder(
        {
            "dlcheck.toml": '[check]\npaths = ["docs", "rules.dl"]\n',
            "rules.dl": "Private <= Nothing",
        }
    )
    code, log = mkdocs(folder, GOOD)
    assert code != 0 and "rules.dl:1" in log, log
