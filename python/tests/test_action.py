"""The scripts of the GitHub action, run as the runner would run them."""

import os
import subprocess
import sysconfig
from pathlib import Path

import yaml

ACTION = yaml.safe_load((Path(__file__).parents[2] / "action.yml").read_text(encoding="utf-8"))
STEPS = {step["id"]: step for step in ACTION["runs"]["steps"] if "id" in step}


def run(step, **variables):
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    defaults = dict.fromkeys(STEPS[step]["env"], "") | {"TIMEOUT": "60"}
    environment = os.environ | defaults | variables | {"PATH": path}
    command = ["bash", "-e", "-o", "pipefail", "-c", STEPS[step]["run"]]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def git(*words):
    command = ["git", "-c", "user.name=test", "-c", "user.email=", *words]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


def test_no_expression_reaches_a_script():
    scripts = [step["run"] for step in ACTION["runs"]["steps"] if "run" in step]
    assert len(scripts) > 2 and not any("${{" in script for script in scripts)


def test_a_finding_is_an_annotation_and_a_path_is_only_a_path(folder):
    root = folder({"my docs/a.dl": "A <= B\nA <= not B", "$(touch run)/b.dl": "C <= B"})
    done = run("check", PATHS="my docs\n$(touch run)\n")
    assert done.returncode == 1 and "::error file=my docs/a.dl,line=2" in done.stdout, done
    assert not (root / "run").exists()
    assert run("check", PATHS="--help").returncode == 2


def test_the_summary_shows_the_change_of_meaning(folder):
    root = folder({"docs/a.dl": "A <= B"})
    git("init", "-q")
    git("add", ".")
    git("commit", "-qm", "Start")
    folder({"docs/a.dl": "A <= B\nB <= C"})
    summary = root / "summary"
    done = run(
        "diff", PATHS="docs", BASE=git("rev-parse", "HEAD"), GITHUB_STEP_SUMMARY=str(summary)
    )
    assert done.returncode == 0, done
    assert "B ⊑ C" in summary.read_text(encoding="utf-8")
