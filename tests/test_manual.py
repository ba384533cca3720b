"""The examples of the manual and of the docstrings print what they claim to."""

import doctest
import importlib
import os
import pkgutil
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import equicut

ROOT = Path(__file__).parent.parent
MANUAL = ROOT / "docs" / "manual.md"
TRANSCRIPTS = re.findall(r"```console\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
MODULES = [
    module.name
    for module in pkgutil.walk_packages(equicut.__path__, "equicut.")
    if not module.name.startswith("equicut._")
]


@pytest.fixture
def _in_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "examples", tmp_path / "examples"))


@pytest.mark.parametrize(
    "transcript", TRANSCRIPTS, ids=lambda transcript: transcript.split("\n")[0]
)
@pytest.mark.usefixtures("_in_examples")
def test_commands(transcript):
    programs = {"python": [sys.executable], "equicut": [sys.executable, "-m", "equicut"]}
    for step in re.split(r"^\$ ", transcript.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        line, _, expected = step.partition("\n")
        program, *arguments = shlex.split(line)
        command = [*programs.get(program, [program]), *arguments]
        done = subprocess.run(command, capture_output=True, text=True, timeout=120)
        assert doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS), done
        assert done.returncode == (3 if "infeasible" in expected else 0)


@pytest.mark.usefixtures("_in_examples")
def test_python_in_the_manual():
    outcome = doctest.testfile(os.fspath(MANUAL), module_relative=False, encoding="utf-8")
    assert outcome.attempted > outcome.failed == 0


def test_docstrings():
    outcomes = {name: doctest.testmod(importlib.import_module(name)) for name in MODULES}
    assert [name for name, outcome in outcomes.items() if outcome.failed] == []
    assert outcomes["equicut.api"].attempted
