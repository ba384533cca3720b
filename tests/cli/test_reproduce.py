import csv
from dataclasses import replace

import pytest
from support import equicut_command
from typer.testing import CliRunner

from equicut.cli import make_app
from equicut.paper import experiments, instances, scaling, tables


def reproduce(arguments, folder):
    return CliRunner().invoke(make_app(), ["reproduce", *arguments.split(), "-o", str(folder)])


def records(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_tables_stand_beside_the_printed_figures(tmp_path):
    run = reproduce("--table 14 --table 16", tmp_path)
    rows = records(tmp_path / "tables.csv")
    assert run.exit_code == 0
    assert [row["table"] for row in rows] == ["14"] * 4 + ["16"] * 4
    assert all(row["cut"] == row["paper_cut"] for row in rows)
    assert run.stdout.count("24309") == 4  # two complete graphs, here and in print
    assert (tmp_path / "tables.png").read_bytes().startswith(b"\x89PNG")


def test_scaling_covers_each_schedule_bound_and_thread_count(tmp_path, monkeypatch):
    monkeypatch.setattr(scaling, "graphs", lambda _: instances()[:1])
    assert reproduce("--only scaling --threads 2", tmp_path).exit_code == 0
    rows = records(tmp_path / "scaling.csv")
    assert len({(row["schedule"], row["bound"], row["threads"]) for row in rows}) == 3 * 2 * 2
    assert {row["cut"] for row in rows} == {"7770"}
    assert (tmp_path / "scaling.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.filterwarnings("error")
def test_solves_that_are_all_stopped_still_make_a_report(tmp_path):
    run = reproduce("--time-limit 0 --threads 1", tmp_path)
    assert run.exit_code == 0
    assert "stopped" in {row["status"] for row in records(tmp_path / "tables.csv")}


def test_a_wrong_cut_fails_the_command_and_matplotlib_is_optional(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "plan", lambda _: [(replace(instances()[0], cut=1), "component")])
    monkeypatch.setattr(experiments, "can_plot", lambda: False)
    run = reproduce("--only tables", tmp_path)
    assert run.exit_code == 1
    assert "need matplotlib" in run.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["tables.csv"]


def test_bad_options_exit_2_before_anything_is_written(tmp_path):
    run = equicut_command("reproduce", "--threads", 0, "-o", tmp_path / "out")
    assert (run.returncode, (tmp_path / "out").exists()) == (2, False)
