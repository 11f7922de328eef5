import doctest
import pickle
import shutil
import subprocess
import sysconfig
from importlib import metadata
from pathlib import Path

import pytest

import dlcheck

REPOSITORY = Path(__file__).parents[2]
ORCHESTRA = REPOSITORY / "examples" / "orchestra.dl"


def test_questions():
    base = dlcheck.load(ORCHESTRA, timeout=30)
    assert base.consistent() is True
    assert base.subsumes("Cellist", "Musician") is True
    assert base.subsumes("Musician", "Cellist") is False
    assert base.subsumes("Cellist", "plays some Instrument") is True
    assert base.equivalent("Cello", "Cello and Instrument") is True
    assert base.satisfiable("Cello and Flute") is False
    assert base.entails("Musician(mira)") is True
    assert base.instance("mira", "Cellist") is True
    assert base.instance("old-italian", "Flute") is False
    assert base.instance("mira", "Flautist") is None
    assert base.query("Musician(?who)", "?who") == [("mira",)]
    assert base.query("Flautist(?who)") is None
    assert base.realize() == {"mira": ["Cellist"], "old-italian": ["Cello"]}
    assert base.normalize("Violin") == "[AND Instrument StringInstrument Violin]"


def test_a_looked_up_subsumption_agrees_with_a_proved_one():
    base = dlcheck.parse("A <= B\nB == C\nU <= Nothing\nThing <= T\nD <= r some U\nE <= A and F")
    names = [*base.classify(), "Thing", "Nothing"]
    for specific in names:
        for general in names:
            assert base.subsumes(specific, general) == base.entails(f"{specific} <= {general}")


def test_a_taxonomy_is_asked_by_label_and_draws_itself():
    obo = "[Term]\nid: X:1\nname: cell wall\nis_a: X:2\n\n[Term]\nid: X:2\nname: wall\n"
    taxonomy = dlcheck.parse(obo).classify()
    (parent,) = taxonomy.parents("cell wall")
    assert (parent, taxonomy.label(parent)) == ("http://purl.obolibrary.org/obo/X_2", "wall")
    assert taxonomy.parents("X:2") == ["Thing"]
    assert "cell wall" in taxonomy and "floor" not in taxonomy
    assert "cell wall" in taxonomy._repr_svg_()
    assert repr(taxonomy) == "<dlcheck.Taxonomy: 2 concepts, 0 unsatisfiable>"
    with pytest.raises(dlcheck.InputError, match="floor"):
        taxonomy.parents("floor")


def test_evidence():
    base = dlcheck.parse("A <= B\nB <= D\nA <= C\nC <= D", name="diamond.dl")
    assert base.why("A <= D").axioms[0] == dlcheck.Axiom("A ⊑ B", "diamond.dl", 1)
    why = base.why("A <= D", causes=5)
    assert (len(why.causes), why.causes_complete, len(why.repair)) == (2, True, 2)
    assert not base.why("D <= A") and base.why("D <= A").model["focus"] == "x1"


def test_a_call_without_an_answer_raises():
    with pytest.raises(dlcheck.InputError) as raised:
        dlcheck.parse("A <= B\nA <= )")
    assert (raised.value.errors[0].line, raised.value.errors[0].column) == (2, 6)
    assert pickle.loads(pickle.dumps(raised.value)).errors == raised.value.errors
    with pytest.raises(dlcheck.InputError, match="no such file"):
        dlcheck.load("missing.owl")

    broken = dlcheck.parse("A(x)\nnot A(x)")
    assert broken.consistent() is False
    assert [axiom.line for axiom in broken.why().axioms] in ([1, 2], [2, 1])
    for call in (lambda: broken.subsumes("A", "A"), broken.classify, broken.realize):
        with pytest.raises(dlcheck.Inconsistent):
            call()


@pytest.mark.parametrize("text", ["(" * 200_000, "\0", "<?xml", "[AND " * 100_000, "A ⊑ \ufffe"])
def test_bad_input_is_an_error_and_nothing_worse(text):
    with pytest.raises(dlcheck.Error):
        dlcheck.parse(text)
    with pytest.raises(dlcheck.Error):
        dlcheck.parse("A <= B").subsumes(text, "B")


def test_an_unknown_name_warns_at_the_callers_line():
    base = dlcheck.load(ORCHESTRA)
    with pytest.warns(dlcheck.InputWarning, match="did you mean `Cellist`") as caught:
        assert base.subsumes("Celist", "Musician") is False
    assert caught[0].filename == __file__
    with pytest.raises(dlcheck.InputError):
        dlcheck.load(ORCHESTRA, strict=True).subsumes("Celist", "Musician")


def test_check_and_diff(folder):
    folder(
        {"docs/a.md": "```dl\nA <= B\nA <= not B\n```\n", "old.dl": "A <= B", "new.dl": "B <= A"}
    )
    outcome = dlcheck.check("docs")
    finding = outcome.findings[0]
    assert (outcome.passed, finding.code, finding.line) == (False, "unsatisfiable", 3)
    assert dlcheck.check(Path("docs"), allow=["unsatisfiable"])

    folder({"dlcheck.toml": '[check]\npaths = ["docs"]\nwarn = ["unsatisfiable"]\n'})
    assert [it.severity for it in dlcheck.check().findings] == ["warning"]

    difference = dlcheck.diff("old.dl", dlcheck.load("new.dl"))
    assert (difference.same, difference.changes["subsumptions_gained"]) == (False, [["B", "A"]])
    assert dlcheck.diff("old.dl", "old.dl").same


def test_the_wheel_holds_the_command_itself():
    command = shutil.which("dlcheck", path=sysconfig.get_path("scripts"))
    assert not Path(command).read_bytes().startswith(b"#!")
    version = subprocess.run([command, "--version"], capture_output=True, text=True).stdout
    assert version.split() == ["dlcheck", metadata.version("dlcheck")]
    assert dlcheck.__version__ == metadata.version("dlcheck")


def test_the_manual_runs(monkeypatch):
    monkeypatch.chdir(REPOSITORY)
    page = doctest.testfile("docs/python.md", module_relative=False, encoding="utf-8")
    assert (page.failed, doctest.testmod(dlcheck).failed) == (0, 0) and page.attempted > 5
