import gzip
import json
import os

import pytest
from support import equicut_command
from typer.testing import CliRunner

from equicut.cli import make_app

TABLE = "year:buyer:seller:km:toll\n1:Омск:b:1,500:7\n2:b:Омск:2,5:9\n"


@pytest.mark.parametrize(
    ("flags", "cut"),
    [
        ("--weight km --decimal , --symmetrize sum", 4),
        ("--weight 5 --symmetrize max", 9),
        ("--unweighted", 1),
    ],
)
def test_every_reading_flag_reaches_the_reader(flags, cut):
    common = "--format edgelist --encoding cp1251 --delimiter : --header --columns buyer seller"
    arguments = f"solve - --json {common} {flags}".split()
    result = CliRunner().invoke(make_app(), arguments, input=gzip.compress(TABLE.encode("cp1251")))
    report = json.loads(result.stdout)
    assert (report["cut"], report["labels"]) == (cut, ["Омск", "b"])


def test_vertex_weights_from_a_file_and_notes_on_standard_error(tmp_path):
    (tmp_path / "weights").write_text("a 2\n")
    arguments = ["solve", "-", "--json", "--node-weights-from", str(tmp_path / "weights")]
    result = CliRunner().invoke(make_app(), arguments, input="a b\nb c\nc c\n")
    assert json.loads(result.stdout)["sizes"] == [2, 2]
    assert "note: ignored 1 loop\nnote: gave the weight 1 to 2 vertices" in result.stderr


def test_a_label_cannot_steer_the_terminal_or_trip_the_locale(tmp_path):
    label = "\x1b[31m[bold]é"
    (tmp_path / "graph").write_text(f"{label},b\n{label},c\n", "utf-8")
    (tmp_path / "sides").write_text("0\n1\n1\n")
    (tmp_path / "fix").write_text(f"{label},1\n", "utf-8")
    ascii_only = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = equicut_command("check", "graph", "sides", "--fix", "fix", cwd=tmp_path, env=ascii_only)
    assert done.returncode == 3
    assert r"'\x1b[31m[bold]\xe9'" in done.stdout


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-o absent/sides.csv", "absent/sides.csv: No such file"),
        ("--plot .", "Is a directory"),
        ("--plot picture.doc", ".png"),
        ("--weight 3 --unweighted", "not both"),
    ],
)
def test_a_slip_in_the_flags_shows_before_the_search(tmp_path, flags, message):
    done = equicut_command("solve", "-", *flags.split(), input="a b\n", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
